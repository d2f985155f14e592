package nilcollection

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func message(pass *rule.Pass, found flow.NilCollection) string {
	first := found.Nulls[0]
	verb := "encodes as"
	if first.Encoded {
		verb = "is sent as"
	}
	effect := fmt.Sprintf("%s %s %s", astquery.Quoted(name(found)), verb, wire(first)) + reader(pass, found)
	if first.Slips {
		return fmt.Sprintf("%s: a nil %s in an interface is not == nil, so it passes the test meant to catch it; pass an untyped nil instead", effect, first.Kind)
	}
	if cause := cause(found); cause != "" {
		effect += " " + cause
	}
	var others []string
	for _, null := range found.Nulls[1:] {
		// Another struct's field of the same name is the list itself, further on its way.
		isSame := null.Name == first.Name || first.Name == "" && strings.HasSuffix(null.Name, "."+name(found))
		if null.Name != "" && !isSame && !slices.Contains(others, null.Name) {
			others = append(others, null.Name)
		}
	}
	return effect + likewise(others) + "; " + wayOut(pass, found)
}

// wire spells the null with the whole of its JSON path.
func wire(null flow.Null) string {
	document := null.JSONPath.WithNull(nil)
	if member, isObject := strings.CutPrefix(document, "{"); isObject {
		return strings.TrimSuffix(member, "}")
	}
	return document
}

// reader says where the JSON goes, as far as that is known.
func reader(pass *rule.Pass, found flow.NilCollection) string {
	first, sender := found.Nulls[0], found.Elsewhere.Harm
	if sender == "" && first.Encoded && pass.FileAt(first.Sent) != nil {
		sender = astquery.Quoted(pass.Flow.FuncName(first.Sent))
	}
	switch {
	case sender == "":
	case first.Reader == known.Client:
		return " in the response of " + sender
	case first.Reader == known.Server:
		return " in the request that " + sender + " makes"
	case first.Reader == known.File:
		return " in the file that " + sender + " writes"
	case first.Reader == known.Database:
		return " in the record that " + sender + " stores"
	case found.Elsewhere.Harm != "":
		return " by " + sender
	}
	return ""
}

func cause(found flow.NilCollection) string {
	first := found.Nulls[0]
	if found.Cause == trace.Undecoded {
		return "when the JSON that is decoded " + whereDecoded(found) + " has no " + found.When
	}
	if found.Elsewhere.Source != "" {
		return "because of the nil that is made at " + found.Elsewhere.Source
	}
	if found.Source != "" && first.Name != "" {
		if found.When == "" {
			return "when " + astquery.Quoted(found.Source) + " leaves it nil"
		}
		return "when " + astquery.Quoted(found.Source) + " finds nothing"
	}
	switch start := found.Start.(type) {
	case *ast.CompositeLit:
		if found.When == "" {
			return "because this literal leaves it out"
		}
	case *ast.Ident:
		if start.Name == "nil" && first.Name == "" && found.When == "" {
			return ""
		}
		if start.Name == "nil" && found.When == "" {
			return "because of the nil on this line"
		}
		if found.When == "" && first.Name != "" {
			return "when nothing is put in " + astquery.Quoted(strings.Join(append([]string{start.Name}, first.Inside...), "."))
		}
	case nil:
		return "when there is nothing in it"
	}
	return "when " + cmp.Or(found.When, "nothing is put in it")
}

func whereDecoded(found flow.NilCollection) string {
	switch {
	case found.Start != nil:
		return "here"
	case found.Elsewhere.Source != "":
		return "at " + found.Elsewhere.Source
	}
	return "for it"
}

func likewise(others []string) string {
	const shown = 2
	switch {
	case len(others) == 0:
		return ""
	case len(others) > shown:
		return fmt.Sprintf(" (%d more fields too)", len(others))
	}
	return " (" + strings.Join(others, " and ") + " too)"
}

func wayOut(pass *rule.Pass, found flow.NilCollection) string {
	first := found.Nulls[0]
	if found.Cause == trace.Made {
		return "give each element an empty " + first.Kind.String()
	}
	if found.Cause == trace.Undecoded {
		return "make it an empty " + first.Kind.String() + " after decoding"
	}
	t := typeInside(found.Type, first.Inside)
	if t == nil {
		return "replace the nil with an empty " + first.Kind.String()
	}
	empty := types.TypeString(t, func(pkg *types.Package) string {
		if pkg == pass.Pkg {
			return ""
		}
		return pkg.Name()
	}) + "{}"
	const longest = 48
	if len(empty) > longest {
		empty = "an empty " + first.Kind.String()
	}
	if start, ok := found.Start.(*ast.Ident); ok && start.Name == "nil" {
		return "use " + empty
	}
	return "start it as " + empty
}
