package cycle

import "encoding/json"

type Folder struct {
	Parent   *Folder `json:"parent,omitempty"` // want `Folder.Parent points back to the Folder that holds it in Children, so encoding fails on the cycle`
	Children []*Folder
}

func (f *Folder) add() { f.Children = append(f.Children, &Folder{Parent: f}) }

type Team struct{ Members map[string]*Member }

type Member struct {
	Team *Team // want `Member.Team points back to the Team that holds it in Members`
}

func newMember(t *Team) *Member { return &Member{Team: t} }

func (t *Team) join(name string) { t.Members[name] = newMember(t) }

type Order struct{ Lines []Line }

type Line struct {
	Order *Order // want `Line.Order points back`
}

func (o *Order) link() {
	for i := range o.Lines {
		o.Lines[i].Order = o
	}
}

type Step struct {
	Next *Step
	Prev *Step // want `Step.Prev points back to the Step that holds it in Next`
}

func (s *Step) append(next *Step) { s.Next, next.Prev = next, s }

type Shelf struct{ Books []*Book }

type Book struct {
	Shelf *Shelf // want `Book.Shelf points back`
}

func shelve() {
	shelf := Shelf{}
	book := Book{Shelf: &shelf}
	shelf.Books = []*Book{&book}
	json.Marshal(shelf)
}

// Each of these is linked in one direction only, or the way back is not encoded.
type Category struct {
	Parent   *Category
	Children []*Category
}

func under(parent *Category) *Category { return &Category{Parent: parent} }

func above(child *Category) *Category { return &Category{Children: []*Category{child}} }

type Hidden struct {
	Parent   *Hidden `json:"-"`
	Children []*Hidden
}

func (h *Hidden) add() { h.Children = append(h.Children, &Hidden{Parent: h}) }

type Cut struct {
	Parent   *Cut
	Children []*Cut
}

func (c *Cut) add() { c.Children = append(c.Children, &Cut{Parent: c}) }

func encode(cut *Cut) {
	for _, child := range cut.Children {
		child.Parent = nil
	}
	json.Marshal(cut)
	json.Marshal(new(Folder))
	json.Marshal(new(Team))
	json.Marshal(new(Order))
	json.Marshal(new(Step))
	json.Marshal(new(Category))
	json.Marshal(new(Hidden))
}
