package safety

import (
	"cmp"
	"go/token"
	"sync"
)

// A Graph says where the values of some packages may go.
type Graph struct {
	// whole says that every importer of the packages is added too.
	whole bool

	// mu serialises Add. Nothing else may run beside it.
	mu    sync.Mutex
	nodes []node
	ids   map[nodeKey]nodeID
	files map[string]bool
	// imports has the direct imports of each package, by path.
	imports map[string][]string
	// packageIn has the path of the package in each directory.
	packageIn map[string]string

	// response stands for every HTTP response.
	response nodeID
	// nils are the places where code outside tests spells out nil.
	nils    []sign
	structs []*structInfo
	// readsOptions says that the code itself looks for the omit options of tags.
	readsOptions bool

	unchecked []*uncheckedFile
	// samples has the members that tests spell out, by key, and bareNulls a
	// whole document of null for each directory.
	samples   map[string][]sample
	bareNulls map[string]token.Position
}

// NewModule returns a graph for all the packages of the main modules.
func NewModule() *Graph {
	g := NewPackage()
	g.whole = true
	return g
}

// NewPackage returns a graph for one package, whose importers may do anything
// with what it exports.
func NewPackage() *Graph {
	g := &Graph{
		ids: map[nodeKey]nodeID{}, files: map[string]bool{}, imports: map[string][]string{}, packageIn: map[string]string{},
		samples: map[string][]sample{}, bareNulls: map[string]token.Position{},
	}
	g.newNode() // so that no node is 0
	g.response = g.newNode()
	g.mark(g.response, sign{kind: responded, in: anyForm})
	return g
}

// Has reports whether a file has been added with its types.
func (g *Graph) Has(file string) bool { return g.files[file] }

type nodeID int32

// A nodeKey names a node that several packages can mention. It goes by place,
// since a test variant and a second load have objects of their own.
type nodeKey struct {
	file   string
	offset int
	name   string
	// role tells apart the nodes of one declaration.
	role int
}

type node struct {
	edges []edge
	signs []sign
	// names are the identifiers by which code can get hold of the node's value.
	names []string
	// shared says that the node outlives a call, as a field does.
	shared bool
	field  *fieldInfo
	// implemented says that a function's node has a body behind it.
	implemented bool
}

// A form is the state in which a search carries what it started from.
type form uint8

const (
	itself    form = 1 << iota
	element        // in a collection
	inside         // in a struct, where a codec finds it
	hidden         // in a field that no codec visits
	text           // in JSON text
	prefilled      // in a struct that may have a value in it already
	target         // in such a struct, on its way to a decoder
	literal        // a nil that the source spells out

	goValue = encoded | hidden
	encoded = itself | element | inside // what an encoder writes
	anyForm = goValue | text
)

// A step is what an edge does to a value.
type step uint8

const (
	copies   step = iota
	enters        // from an argument to a parameter
	leaves        // from a result, or a parameter that is written through, to the caller
	holds         // into a collection, or a literal that nothing else sees
	extracts      // out of a collection
	unpacks       // out of a collection or interface, as a collection again
	nests         // from a field to its struct, or from a type to a field that has it
	hides         // the same, for a field that no codec visits
	encodes
	derives  // from text to other text, or to a reader or writer of it
	embeds   // from text to the value whose JSON it is
	prefills // from what has a value to a pointer that is handed on
	sets     // to a field, where only a literal nil matters
)

// after returns the form that a step gives f, or 0 if f does not take it.
func (f form) after(s step) form {
	switch {
	case s == copies || s == enters:
		return f &^ prefilled
	case s == leaves:
		return f & anyForm
	case s == holds && f == itself:
		return element
	case s == unpacks && f == element:
		return itself
	case s == nests && f&encoded != 0, s == embeds && f == text:
		return inside
	case s == holds || s == extracts || s == unpacks:
		return f & (element | inside | hidden | text | target)
	case s == nests:
		return f & (hidden | prefilled)
	case s == hides && f&goValue != 0:
		return hidden
	case s == encodes && f&encoded != 0, s == derives && f == text:
		return text
	case s == prefills && f == prefilled:
		return target
	case s == sets:
		return f & literal
	}
	return 0
}

type edge struct {
	to   nodeID
	step step
	// call is set on the edges that enter and leave a function.
	call callSite
}

type callSite struct{ site, callee nodeID }

// A signKind is something that code does with a value.
type signKind uint8

const (
	testsList    signKind = iota // compares a slice or map with nil
	testsPointer                 // compares a pointer with nil
	comparesDeeply
	reflects
	escapes    // hands it to code of which nothing is known
	dispatched // hands it to a function value or a method of an interface
	exported   // lets importers get at it
	writesNil  // is a literal nil
	isEncoded
	unescaped       // encodes it with a codec that does not escape a marshaler's text
	ignoresOmitZero // encodes it with a codec that does not know omitzero
	isDecoded
	merged    // decodes over it
	inspected // decodes its text into a map
	hashed
	comparesText
	requested // sends it in a request
	responded
	served   // handles it in a function that answers requests
	updating // handles it in a function that makes an update
	updates  // sends it as an update

	signKinds
)

// A sign marks a node.
type sign struct {
	kind signKind
	// in are the forms for which the sign counts.
	in form
	at place
	// name is that of the function or package that does it.
	name string
	// node is the nil of writesNil, or the function of dispatched.
	node nodeID
}

type place struct {
	file *token.File
	pos  token.Pos
}

func (p place) position() token.Position {
	if p.file == nil {
		return token.Position{}
	}
	return p.file.PositionFor(p.pos, false)
}

func (g *Graph) newNode() nodeID {
	g.nodes = append(g.nodes, node{})
	return nodeID(len(g.nodes) - 1)
}

// intern returns the node for a key, and whether it is new.
func (g *Graph) intern(key nodeKey) (nodeID, bool) {
	id, ok := g.ids[key]
	if !ok {
		id = g.newNode()
		g.ids[key] = id
	}
	return id, !ok
}

func (g *Graph) link(from []nodeID, s step, to ...nodeID) {
	for _, target := range to {
		g.linkEdge(from, edge{to: target, step: s})
	}
}

func (g *Graph) linkEdge(from []nodeID, e edge) {
	for _, source := range from {
		if edges := g.nodes[source].edges; source != e.to && source != g.response && (len(edges) == 0 || edges[len(edges)-1] != e) {
			g.nodes[source].edges = append(g.nodes[source].edges, e)
		}
	}
}

// mark keeps only the first sign of a kind by place, so that a verdict does not
// depend on the order in which packages are added.
func (g *Graph) mark(id nodeID, s sign) {
	signs := g.nodes[id].signs
	for i, other := range signs {
		if other.kind == s.kind && other.in == s.in && other.node == s.node && (s.kind != served || other.name == s.name) {
			if s.at.before(other.at) {
				signs[i] = s
			}
			return
		}
	}
	g.nodes[id].signs = append(g.nodes[id].signs, s)
}

func (p place) before(other place) bool { return p.compare(other) < 0 }

func (p place) compare(other place) int {
	if p.file == other.file || p.file == nil || other.file == nil {
		return cmp.Compare(p.pos, other.pos)
	}
	return cmp.Or(cmp.Compare(p.file.Name(), other.file.Name()), cmp.Compare(p.file.Offset(p.pos), other.file.Offset(other.pos)))
}
