package lostvalue

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// flagsOfCallers reports the flags that a library's callers can switch on in a PATCH body, but never off.
func (c *checker) flagsOfCallers() []rule.Finding {
	if c.pass.Pkg.Name() == "main" || slices.Contains(strings.Split(c.pass.Pkg.Path(), "/"), "internal") {
		return nil
	}
	var findings []rule.Finding
	states, reported := sync.OnceValue(c.decodedFlags), map[*types.Var]bool{}
	for _, site := range c.pass.Reportable(c.pass.Flow.Encodes()) {
		fn := c.patcher(site)
		if fn == nil {
			continue
		}
		for _, f := range c.flagsGiven(site, fn) {
			// A flag that no reply has may be an order, such as force, for which absent is the same as false.
			if reported[f.Var] || !states()[f.Name] || !c.leftToCallers(f) {
				continue
			}
			reported[f.Var] = true
			finding := c.finding(f, site.Syntax, "sent here")
			finding.Message = fmt.Sprintf("%s can never be switched off by the callers of %s, since %s drops %s from the PATCH body; make the field a pointer",
				finding.Subject, fn.Name(), f.option, f.dropped())
			findings = append(findings, finding)
		}
	}
	return findings
}

// patcher returns the exported function that sends a site's value with PATCH, or nil.
func (c *checker) patcher(site *flow.Site) *types.Func {
	at, ok := c.index.Root().FindByPos(site.Syntax.Pos(), site.Syntax.End())
	if !ok {
		return nil
	}
	decl := fielduse.FuncOf(at)
	if decl == nil || !decl.Name.IsExported() || c.pass.InTest(decl.Pos()) || !c.index.MentionsMethod(decl, "PATCH") {
		return nil
	}
	if !c.index.MentionsMethod(site.Syntax, "PATCH") && slices.ContainsFunc(c.pass.Flow.Encodes(), func(other *flow.Site) bool {
		return other.Syntax != site.Syntax && astquery.Within(decl, other.Syntax.Pos())
	}) {
		return nil // either call may make the body
	}
	fn, _ := c.pass.TypesInfo.Defs[decl.Name].(*types.Func)
	return fn
}

// flagsGiven lists the package's plain bools with an omit option that reach a site from a parameter of fn.
func (c *checker) flagsGiven(site *flow.Site, fn *types.Func) []omitter {
	isGiven := func(at jsonmodel.Path) bool {
		for holder := &at; holder != nil; holder = holder.Parent {
			for param := range fn.Signature().Params().Variables() {
				if jsonmodel.KindOf(holder.Type) == jsonmodel.Struct && types.Identical(holder.Type, jsonmodel.Deref(param.Type())) {
					return true
				}
			}
		}
		return false
	}
	var flags []omitter
	walker := jsonmodel.Walker{Codec: site.Codec, Opaque: jsonmodel.CustomEncoding}
	walker.Values(site.Type, func(at jsonmodel.Path) bool {
		kind := jsonmodel.KindOf(at.Type)
		if kind == jsonmodel.Bool && at.Member != nil && isGiven(at) {
			if field, ours := c.declared[at.Member.Var.Origin()]; ours {
				if f, ok := c.omitterOf(fielduse.Declaration{Member: field.Member, Role: field.Role, Owner: field.Owner}, site.Codec); ok {
					flags = append(flags, f)
				}
			}
		}
		// A list is replaced as a whole, so that a flag left out of an element is off.
		return kind == jsonmodel.Struct || kind == jsonmodel.Pointer
	})
	return flags
}

// decodedFlags returns the keys of the bools that the package decodes.
func (c *checker) decodedFlags() map[string]bool {
	keys := map[string]bool{}
	var walker jsonmodel.Walker
	for _, site := range c.pass.Flow.Decodes() {
		if c.pass.InTest(site.Syntax.Pos()) {
			continue
		}
		walker.Walk(site.Type, func(at jsonmodel.Path) bool {
			if jsonmodel.KindOf(jsonmodel.Deref(at.Type)) == jsonmodel.Bool {
				keys[at.Member.Name] = true
			}
			return true
		})
	}
	return keys
}

// leftToCallers reports whether the package neither sets a flag nor acts on it.
// One that it decodes may be there to be read only.
func (c *checker) leftToCallers(f omitter) bool {
	return !slices.ContainsFunc(c.index.Uses(f.Var), func(use fielduse.Use) bool { return !c.pass.InTest(use.At.Node().Pos()) }) &&
		!slices.ContainsFunc(f.sites.Decodes, func(site *flow.Site) bool { return !c.pass.InTest(site.Syntax.Pos()) })
}
