package safety

import (
	"cmp"
	"go/ast"
	"slices"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
)

func (j *Judge) indexStructs() {
	j.byKey, j.byShape = map[string][]*fieldInfo{}, map[string][]*structInfo{}
	j.decodedByKey = map[string][]*fieldInfo{}
	slices.SortStableFunc(j.structs, func(a, b *structInfo) int { return a.at.compare(b.at) })
	for _, st := range j.structs {
		j.byShape[st.shape] = append(j.byShape[st.shape], st)
		for key, field := range st.byKey {
			j.byKey[key] = append(j.byKey[key], field)
		}
	}
}

// readers returns the fields into which the code may decode a field's JSON:
// those with its key, in decoded structs that have all the keys of its struct or only some.
func (j *Judge) readers(id nodeID) []*fieldInfo {
	field := j.nodes[id].field
	if field == nil || field.owner == nil {
		return nil
	}
	decoded, known := j.decodedByKey[field.key]
	if !known {
		decoded = slices.DeleteFunc(slices.Clone(j.byKey[field.key]), func(twin *fieldInfo) bool { return !j.structReach(twin.node).met(isDecoded) })
		j.decodedByKey[field.key] = decoded
	}
	return slices.DeleteFunc(slices.Clone(decoded), func(twin *fieldInfo) bool {
		return twin.owner == field.owner || !twin.owner.covers(field.owner) && !field.owner.covers(twin.owner)
	})
}

func (st *structInfo) covers(other *structInfo) bool {
	for key := range other.byKey {
		if st.byKey[key] == nil {
			return false
		}
	}
	return true
}

func (j *Judge) twinTestsNil(field nodeID) Verdict {
	for _, twin := range j.readers(field) {
		r := j.fieldReach(twin.node, itself)
		if s := cmp.Or(r.signs[testsList], r.signs[testsPointer]); s != nil {
			return because(s, "code that decodes the same member tests it for nil")
		}
	}
	return Verdict{}
}

func (j *Judge) twinSeesAbsence(field nodeID) Verdict {
	for _, twin := range j.readers(field) {
		if twin.seesNull && twin.owner.covers(j.nodes[field].field.owner) {
			return because(&sign{at: twin.owner.at}, "a type that decodes the same member can tell null from absent")
		}
		if s := j.fieldReach(twin.node, prefilled).signs[merged]; s != nil {
			return because(s, "the same member is decoded over an existing value, which an absent member leaves as it is")
		}
	}
	return Verdict{}
}

// serverIgnoresNull reports whether the graph has the server that a client's
// field is sent to, and that server cannot tell null from absent. A handler
// whose package imports the client's does not count: it may only pass the update on.
func (j *Judge) serverIgnoresNull(id nodeID) bool {
	field := j.nodes[id].field
	return slices.ContainsFunc(j.readers(id), func(twin *fieldInfo) bool {
		r := j.structReach(twin.node)
		return twin.owner.covers(field.owner) && twin.kind == field.kind && !twin.seesNull && !twin.owner.decodesItself &&
			!r.met(requested) && len(r.handlers) > 0 && !j.imported(field.owner.pkg, r.handlers)
	})
}

// imported reports whether pkg is one of the packages, or among what they import.
func (g *Graph) imported(pkg string, by []string) bool {
	seen := map[string]bool{}
	for queue := slices.Clone(by); len(queue) > 0; queue = queue[1:] {
		if path := queue[0]; !seen[path] {
			seen[path] = true
			queue = append(queue, g.imports[path]...)
		}
	}
	return seen[pkg]
}

// shapeOf is the same for all struct types that could be identical.
func shapeOf(st *ast.StructType) string {
	var shape strings.Builder
	for _, field := range st.Fields.List {
		for _, name := range flow.FieldNames(field) {
			shape.WriteString(name.Name + " ")
			if field.Tag != nil {
				tag, _ := strconv.Unquote(field.Tag.Value)
				shape.WriteString(strconv.Quote(tag))
			}
		}
	}
	return shape.String()
}

// breaksTwin finds a struct type that is identical to the field's only while
// their tags are the same, where no type check would notice that it no longer is.
func (j *Judge) breaksTwin(q Query) Verdict {
	var review Verdict
	for _, id := range q.fields {
		field := j.nodes[id].field
		if field == nil || field.owner == nil {
			continue
		}
		owner := field.owner
		twins := slices.DeleteFunc(slices.Clone(j.byShape[owner.shape]), func(twin *structInfo) bool {
			return twin.node == owner.node || twin.name != "" && owner.name != ""
		})
		if at, ok := j.mayAssignUnchecked(owner, twins); ok {
			return Verdict{Reason: "a file that the build leaves out may need the struct's tags as they are", At: at.position(), Breaks: true}
		}
		switch {
		case j.whole:
		case len(twins) > 0:
			review = because(&sign{at: twins[0].at}, "an identical struct type may have to keep the same tags")
		case owner.name == "":
			review = because(j.structReach(id).signs[exported], "importers that spell out this struct type would no longer compile")
		}
	}
	return review
}
