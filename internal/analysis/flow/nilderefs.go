package flow

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A NilDeref is a nil that a decoder leaves, with the first use that it breaks.
type NilDeref struct {
	// Pos is the use or, if Callee is set, the call that leads to it.
	Pos    token.Pos
	Harm   Harm
	Callee string
	// Argument spells the nil as that call passes it, if it does.
	Argument string
	// Embedded names the nil, if it is an embedded pointer.
	Embedded string
	// Via are the calls that take the value to the use, in that order.
	Via []token.Pos
	// AlsoUsed are the other uses that the same nil breaks.
	AlsoUsed []token.Pos

	// JSONPath is where the nil lies in the document.
	JSONPath jsonpath.Path
	// Documents are the smallest ones that leave the nil.
	Documents []string
	Writer    known.Party
	Unlikely  Unlikely
	// WriterIsLost says that nothing is known of the writer.
	WriterIsLost bool
	// SharedBy names, alike in every package, the call that decodes one type of value which linking has brought to the use.
	SharedBy string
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

// A usedNil is a decoded nil with one use of it.
type usedNil struct {
	decoded *trace.Decoded
	used    use
	// linked is set if linking found it.
	linked    *linked
	elsewhere Elsewhere
}

func (s *search) addDeref(decoded *trace.Decoded, used use) {
	s.derefs = append(s.derefs, usedNil{decoded: decoded, used: used})
}

// nilDerefs keeps one use for each cause and one cause for each use, a likely one if there is any.
func (s *search) nilDerefs() (found []NilDeref, causes map[string]int) {
	causes, uses := map[string]int{}, map[token.Pos]bool{}
	for _, wantLikely := range []bool{true, false} {
		for _, n := range s.derefs {
			why, cause := s.unlikelyDecoded(n.decoded), causeOf(n.decoded)
			i, met := causes[cause]
			switch {
			case uses[n.used.at] || wantLikely != (why == ""):
			case !met:
				causes[cause], uses[n.used.at] = len(found), true
				found = append(found, s.describeDeref(n, why))
			case found[i].Unlikely == why && n.linked == nil && !slices.Contains(found[i].AlsoUsed, n.used.at):
				found[i].AlsoUsed = append(found[i].AlsoUsed, n.used.at)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b NilDeref) int { return cmp.Compare(a.Pos, b.Pos) })
	return found, causes
}

func (s *search) describeDeref(n usedNil, why Unlikely) NilDeref {
	decoded, used := n.decoded, n.used
	deref := NilDeref{
		Pos: used.at, Harm: used.Harm, Callee: used.Callee, Argument: s.spellArgument(used), Embedded: used.Embedded, Via: used.via,
		JSONPath: decoded.JSONPath, Writer: decoded.Writers.Parties, Unlikely: why,
		Decoded: decoded.Pos(), Decoder: decoded.Call(), Field: decoded.JSONPath.Var(), Elsewhere: n.elsewhere,
	}
	if deref.Writer == known.Store && decoded.Own == trace.NoOwnWriter && why == "" {
		deref.Writer = known.Anyone // the field or method may as well hand over a message
	}
	deref.WriterIsLost = !decoded.Writers.Parties.Has(known.Client|known.Server|known.File) && decoded.Own == trace.NoOwnWriter
	if n.linked != nil && decoded.Document != 0 {
		deref.SharedBy = decoded.ID
	}
	if n.linked != nil {
		deref.Decoded, deref.Field = n.linked.decodedAt, s.fieldNamed(decoded.Declared, decoded.JSONPath.Field)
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
	return deref
}

func (s *search) spellArgument(used use) string {
	if used.handedBy == nil {
		return used.Argument
	}
	arg := s.ArgumentSyntax(used.handedBy, used.handed.Slot)
	if arg == nil || !astquery.IsFieldPath(ast.Unparen(astquery.Pointee(arg))) {
		return ""
	}
	text := types.ExprString(astquery.Pointee(arg))
	for step, rest := used.handed.Path.Next(); step != ""; step, rest = rest.Next() {
		field, isField := step.FieldName()
		key, hasKey := step.KeyName()
		switch {
		case isField:
			text += "." + field
		case hasKey:
			text += "[" + strconv.Quote(key) + "]"
		case step != access.Deref:
			text = "an element of " + text
			if rest != "" {
				return ""
			}
		}
	}
	return text
}

// causeOf names a decoding call and a place in its document. All that lies in
// one map is one place: the code trusts the whole of it or none.
func causeOf(decoded *trace.Decoded) string {
	declared := decoded.Declared
	if field := decoded.JSONPath.Var(); field != nil && field.Pkg() != nil {
		declared = field.Pkg().Path()
	}
	parts := []string{decoded.ID, declared, decoded.JSONPath.Field}
	for _, key := range decoded.JSONPath.Keys {
		if key.Kind == jsonpath.MapEntry {
			return strings.Join(append(parts, "*"), "\n")
		}
		parts = append(parts, key.Name)
	}
	return strings.Join(parts, "\n")
}
