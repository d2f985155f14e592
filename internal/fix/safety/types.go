package safety

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A structInfo is a struct type that one of the graph's files declares.
type structInfo struct {
	node nodeID
	// name is empty for an anonymous struct.
	name, pkg string
	at        place
	// shape is the same for structs that have the same field names.
	shape  string
	fields []*fieldInfo
	// byKey has the fields that are JSON members.
	byKey map[string]*fieldInfo
	// decodesItself says that a method of its own decides what null means.
	decodesItself bool
}

// A fieldInfo is what a verdict needs to know of a field once its types are gone.
type fieldInfo struct {
	node, structNode nodeID
	// owner is nil for a field that the graph's files do not declare.
	owner          *structInfo
	name, key, tag string
	kind           jsonmodel.Kind
	// seesNull says that the field's type can tell a decoded null from an absent member.
	seesNull    bool
	mayHoldText bool
}

// typeNodes returns the nodes of the types that t is or holds, behind pointers and in collections.
func (b *builder) typeNodes(t types.Type) []nodeID {
	var nodes []nodeID
	for range maxNesting {
		switch named := types.Unalias(t).(type) {
		case *types.TypeParam:
			return append(nodes, b.object(named.Obj()))
		case *types.Named:
			if !b.inGraph(named.Obj().Pkg()) {
				// A library's generic type, such as a wrapper, holds its arguments out of sight.
				for argument := range named.TypeArgs().Types() {
					nodes = append(nodes, b.typeNodes(argument)...)
				}
			}
			if known.IsStandard(named.Obj().Pkg(), b.Types) {
				return nodes
			}
			if jsonmodel.KindOf(named) != jsonmodel.Struct && jsonmodel.CustomEncoding(named) {
				nodes = append(nodes, b.object(named.Origin().Obj()))
			}
		}
		switch u := jsonmodel.Underlying(t).(type) {
		case *types.Struct:
			if u.NumFields() > 0 {
				nodes = append(nodes, b.structNode(u))
			}
			return nodes
		case interface{ Elem() types.Type }:
			t = u.Elem()
		default:
			return nodes
		}
	}
	return nodes
}

// maxNesting ends the descent into a type such as "type list []list".
const maxNesting = 16

// structNode is the same for a struct, its instances and the types defined from it.
func (b *builder) structNode(st *types.Struct) nodeID {
	id, isNew := b.intern(b.keyOf(st.Field(0).Origin(), roleStruct))
	if isNew {
		b.nodes[id].shared = true
	}
	return id
}

// field returns the node of a struct's field, joined to its struct and to its type.
func (b *builder) field(st *types.Struct, i int) nodeID {
	v := st.Field(i).Origin()
	id := b.object(v)
	if b.nodes[id].field != nil {
		return id
	}
	member, role := jsonmodel.Codec{}.Field(st, i)
	t := v.Type()
	kind := jsonmodel.KindOf(t)
	b.nodes[id].field = &fieldInfo{
		node: id, structNode: b.structNode(st), name: v.Name(), key: member.Name, tag: st.Tag(i), kind: kind, mayHoldText: mayHoldText(t),
		seesNull: kind != jsonmodel.Pointer && jsonmodel.CustomDecoding(t) && !jsonmodel.EncodesAsTime(t),
	}
	self, owner := []nodeID{id}, b.structNode(st)
	b.link(b.typeNodes(t), nests, id)
	if role == jsonmodel.Ignored {
		b.link(self, hides, owner)
	} else if b.link(self, nests, owner); jsonmodel.IsRawMessage(jsonmodel.Deref(t)) {
		b.link(self, embeds, owner)
	}
	b.noteForeign(v, id)
	return id
}

// noteForeign marks a field whose own package the graph lacks, and may be one of the user's.
func (b *builder) noteForeign(field *types.Var, id nodeID) {
	if !b.whole && !b.inGraph(field.Pkg()) {
		b.mark(id, sign{kind: exported, in: goValue})
	}
}

// addTypes adds a file's struct types, and the instances of generic types and functions.
func (b *builder) addTypes(file *ast.File) {
	ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
		switch n := n.(type) {
		case *ast.StructType:
			spec, _ := stack[len(stack)-1].(*ast.TypeSpec)
			b.addStruct(n, spec)
		case *ast.TypeSpec:
			b.addTypeName(n)
		case *ast.Ident:
			if instance, ok := b.Info.Instances[n]; ok && b.Info.Uses[n] != nil {
				b.addInstance(n, instance)
			}
		}
		return true
	})
}

func (b *builder) addStruct(syntax *ast.StructType, spec *ast.TypeSpec) {
	st, ok := b.Info.TypeOf(syntax).(*types.Struct)
	if !ok || st.NumFields() == 0 {
		return
	}
	info := &structInfo{node: b.structNode(st), pkg: b.Types.Path(), at: b.here(syntax.Pos()), shape: shapeOf(syntax), byKey: map[string]*fieldInfo{}}
	if spec != nil && !spec.Assign.IsValid() && b.Info.Defs[spec.Name] != nil {
		info.name, info.decodesItself = spec.Name.Name, jsonmodel.CustomDecoding(b.Info.Defs[spec.Name].Type())
	}
	for i := range st.NumFields() {
		id := b.field(st, i)
		field := b.nodes[id].field
		field.owner, info.fields = info, append(info.fields, field)
		if _, role := (jsonmodel.Codec{}).Field(st, i); role == jsonmodel.Keyed {
			info.byKey[field.key] = field
		}
	}
	b.structs = append(b.structs, info)
}

func (b *builder) addTypeName(spec *ast.TypeSpec) {
	name := b.Info.Defs[spec.Name]
	if name == nil {
		return
	}
	nodes := b.typeNodes(name.Type())
	b.publish(name, nodes)
	// Only a struct is a body of its own: other types name a list of them.
	if jsonmodel.KindOf(name.Type()) == jsonmodel.Struct && namesUpdateBody(name.Name()) {
		b.sign(nodes, sign{kind: updates, in: encoded, at: b.here(spec.Name.Pos()), name: name.Name()})
	}
}

// publish notes that code which names a declaration gets hold of the nodes' values.
func (b *builder) publish(obj types.Object, nodes []nodeID) {
	for _, id := range nodes {
		if !slices.Contains(b.nodes[id].names, obj.Name()) {
			b.nodes[id].names = append(b.nodes[id].names, obj.Name())
		}
	}
	if isLocal := obj.Parent() != nil && obj.Parent() != b.Types.Scope(); b.isExported(obj) && !isLocal {
		b.sign(nodes, sign{kind: exported, in: goValue, at: b.here(obj.Pos())})
	}
}

func (b *builder) addInstance(name *ast.Ident, instance types.Instance) {
	generic := b.Info.Uses[name]
	declared, ok := generic.Type().(interface{ TypeParams() *types.TypeParamList })
	if !ok {
		return
	}
	for i := range min(instance.TypeArgs.Len(), declared.TypeParams().Len()) {
		nodes := b.typeNodes(instance.TypeArgs.At(i))
		if b.inGraph(generic.Pkg()) {
			b.link(nodes, nests, b.object(declared.TypeParams().At(i).Obj()))
		} else {
			b.handOver(nodes, generic, b.here(name.Pos()))
		}
	}
}

// joinFields lets a conversion between two struct types carry each field over.
func (b *builder) joinFields(from, to types.Type) {
	source, isStruct := jsonmodel.Underlying(jsonmodel.Deref(from)).(*types.Struct)
	dest, ok := jsonmodel.Underlying(jsonmodel.Deref(to)).(*types.Struct)
	if !isStruct || !ok || source == dest || source.NumFields() != dest.NumFields() {
		return
	}
	for i := range source.NumFields() {
		b.link([]nodeID{b.field(source, i)}, copies, b.field(dest, i))
	}
}

// mayHoldText reports whether the JSON of a type can have a string in it, as a key or a value.
func mayHoldText(t types.Type) bool {
	element, plain := jsonmodel.Innermost(t, func(t types.Type) bool { return jsonmodel.KindOf(t) == jsonmodel.Map || jsonmodel.CustomEncoding(t) })
	return !plain || jsonmodel.KindOf(element) != jsonmodel.Bool && jsonmodel.KindOf(element) != jsonmodel.Number
}
