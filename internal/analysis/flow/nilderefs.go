package flow

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
)

// A NilDeref is a nil that a decoder leaves, with the first use that it breaks.
type NilDeref struct {
	// Pos is the use or, if Callee is set, the call that leads to it.
	Pos    token.Pos
	Harm   Harm
	Callee string
	// Via is the call that takes the value to the use, if they are in different functions.
	Via token.Pos

	// JSONPath is where the nil lies in the document.
	JSONPath jsonpath.Path
	// Documents are the smallest ones that leave the nil.
	Documents []string
	// Decoded is the call that decodes the value or returns it.
	Decoded token.Pos
	// Decoder is the call that chose the type to decode, if this package makes it.
	Decoder ssa.CallInstruction
	// Field is the struct field that JSONPath names, if this package's search met it.
	Field     *types.Var
	Elsewhere Elsewhere
}

// NilDerefs lists the uses that a document can make panic, by position.
func (in *Info) NilDerefs() []NilDeref { return in.nilDerefs }

// A derefIndex keeps one use for each cause.
type derefIndex struct {
	found  []NilDeref
	causes map[string]bool
	uses   map[token.Pos]bool
}

// add returns the entry that it makes, if the cause and the use are both new.
func (x *derefIndex) add(decoded *trace.Decoded, used use) *NilDeref {
	cause := causeOf(decoded)
	if x.causes[cause] || x.uses[used.at] {
		return nil
	}
	if x.causes == nil {
		x.causes, x.uses = map[string]bool{}, map[token.Pos]bool{}
	}
	x.causes[cause], x.uses[used.at] = true, true

	deref := NilDeref{
		Pos: used.at, Harm: used.Harm, Callee: used.Callee, Via: used.via,
		JSONPath: decoded.JSONPath, Decoded: decoded.Pos(), Decoder: decoded.Call(), Field: decoded.JSONPath.Var(),
	}
	inJSON := decoded.JSONPath
	if used.Compares {
		inJSON = inJSON.Twice()
	}
	if decoded.Absent {
		deref.Documents = append(deref.Documents, inJSON.Without(decoded.With))
	}
	if !decoded.JSONPath.Embedded {
		deref.Documents = append(deref.Documents, inJSON.WithNull(decoded.With))
	}
	x.found = append(x.found, deref)
	return &x.found[len(x.found)-1]
}

// causeOf names a decoding call and a place in its document. All that lies in
// one map is one place: the code trusts the whole of it or none.
func causeOf(decoded *trace.Decoded) string {
	parts := []string{decoded.ID, decoded.JSONPath.Field}
	for _, key := range decoded.JSONPath.Keys {
		if key.Kind == jsonpath.MapEntry {
			return strings.Join(append(parts, "*"), "\n")
		}
		parts = append(parts, key.Name)
	}
	return strings.Join(parts, "\n")
}

func (x *derefIndex) sorted() []NilDeref {
	slices.SortStableFunc(x.found, func(a, b NilDeref) int { return cmp.Compare(a.Pos, b.Pos) })
	return x.found
}
