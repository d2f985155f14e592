package driver

import (
	"context"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A configured is an entry of the settings' encoders or decoders.
type configured struct{ key, entry string }

// lookForFunctions notes which of the settings' encoders and decoders exist. One
// that the checked packages never mention is looked up, since a run on part of
// a module need not meet them all.
func (j *job) lookForFunctions(ctx context.Context, named []config.Settings, seen map[string]bool) {
	tried := map[configured]bool{}
	try := func(key string, entries []string) {
		for _, entry := range entries {
			if c := (configured{key, entry}); !tried[c] && !j.functionsFound[c] {
				tried[c], j.functionsFound[c] = true, seen[entry] || j.declared(ctx, entry)
			}
		}
	}
	for _, settings := range named {
		try("encoders", settings.Encoders)
		try("decoders", settings.Decoders)
	}
}

// unmatchedFunctions returns a warning for each entry that no module has.
func (l *lint) unmatchedFunctions() []string {
	var warnings []string
	for c, found := range l.functionsFound {
		if !found {
			warnings = append(warnings, fmt.Sprintf("%s: %q matches no function or method that takes such an argument", c.key, c.entry))
		}
	}
	slices.Sort(warnings)
	return warnings
}

// declared reports whether the package that an entry names has such a
// function, or may have.
func (j *job) declared(ctx context.Context, entry string) bool {
	codecs, err := known.NewCodecs([]string{entry}, nil)
	if err != nil {
		return false
	}
	// An import path may hold dots too, so the entry is tried as a function and then as a method.
	path := strings.NewReplacer("(", "", "*", "", ")", "").Replace(strings.TrimSpace(entry))
	for range 2 {
		dot := strings.LastIndexByte(path, '.')
		if dot <= strings.LastIndexByte(path, '/') {
			break
		}
		if path = path[:dot]; module.CheckImportPath(path) != nil {
			continue
		}
		if pkg, err := j.loader.Declarations(ctx, path); err == nil {
			return slices.ContainsFunc(members(pkg), func(obj types.Object) bool { return len(codecs.Configured(obj)) > 0 })
		}
	}
	return j.loader.UsesDriver() // a driver need not find a package by its import path
}

// members lists a package's top-level objects, and the methods and fields of its types.
func members(pkg *types.Package) []types.Object {
	var all []types.Object
	for _, name := range pkg.Scope().Names() {
		obj := pkg.Scope().Lookup(name)
		all = append(all, obj)
		if _, isType := obj.(*types.TypeName); !isType {
			continue
		}
		for _, t := range []types.Type{obj.Type(), types.NewPointer(obj.Type())} {
			for method := range types.NewMethodSet(t).Methods() {
				all = append(all, method.Obj())
			}
		}
		if structType, ok := obj.Type().Underlying().(*types.Struct); ok {
			for field := range structType.Fields() {
				all = append(all, field)
			}
		}
	}
	return all
}
