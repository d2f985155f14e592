package updates

import (
	"encoding/json"
	"errors"
)

type Task struct {
	Title, Note, Colour, Room, Kind string
	Done                            bool
	Owner                           *int
}

type taskPatch struct {
	Note   *string `json:"note"`   // want `^taskPatch.Note is nil after both {} and {"note":null}, so this update ignores the null instead of clearing it`
	Owner  *int    `json:"owner"`  // want `taskPatch.Owner`
	Column *string `json:"column"` // want `taskPatch.Column`
	Room   *string `json:"room"`   // want `taskPatch.Room`
	Title  *string `json:"title"`
	Kind   *string `json:"kind" validate:"required"`
	Done   *bool   `json:"done"`
	Colour *string `json:"colour"`
}

func setIfGiven(to, from *string) {
	if from != nil {
		*to = *from
	}
}

func (t *Task) Apply(data []byte, columns map[string]any) error {
	var p taskPatch
	json.Unmarshal(data, &p)
	if p.Note == nil && p.Owner == nil {
		return errors.New("nothing to do")
	}
	if p.Note != nil {
		t.Note = *p.Note
	}
	if owner := p.Owner; owner != nil {
		t.Owner = owner
	}
	if p.Column != nil {
		columns["column"] = *p.Column
	}
	setIfGiven(&t.Room, p.Room)
	if p.Title != nil {
		if *p.Title == "" {
			return errors.New("no title")
		}
		t.Title = *p.Title
	}
	if p.Kind != nil {
		t.Kind = *p.Kind
	}
	if p.Done != nil {
		t.Done = *p.Done
	}
	if p.Colour != nil {
		t.Colour = *p.Colour
	} else {
		t.Colour = ""
	}
	return nil
}

var current Task

func Routes(handle func(string, func([]byte))) {
	handle("PATCH /task", save)
	handle("POST /task", create)
}

func save(data []byte) {
	var in struct {
		Note *string `json:"note"` // want `in.Note`
	}
	json.Unmarshal(data, &in)
	if in.Note != nil {
		current.Note = *in.Note
	}
}

func create(data []byte) {
	var in struct {
		Note *string `json:"note"`
	}
	json.Unmarshal(data, &in)
	if in.Note != nil {
		current.Note = *in.Note
	}
}

func updateWithKeys(data []byte) {
	var in struct {
		Note *string `json:"note"`
	}
	var given map[string]json.RawMessage
	json.Unmarshal(data, &in)
	json.Unmarshal(data, &given)
	if in.Note != nil {
		current.Note = *in.Note
	}
}

// EditRequest is decoded by another package.
type EditRequest struct {
	Note *string `json:"note"` // want `EditRequest.Note`
}

func (r *EditRequest) To(t *Task) {
	if r.Note != nil {
		t.Note = *r.Note
	}
}

// Reply is what an update returns, and no update itself.
type Reply struct {
	Note *string `json:"note"`
}

func UpdateRemote(answer []byte) (r Reply) {
	json.Unmarshal(answer, &r)
	return r
}

func (r Reply) CopyTo(t *Task) {
	if r.Note != nil {
		t.Note = *r.Note
	}
}

func updateOrInsert(data []byte) Task {
	var in struct {
		Note *string `json:"note"`
	}
	json.Unmarshal(data, &in)
	t := Task{Note: "none"}
	if in.Note != nil {
		t.Note = *in.Note
	}
	return t
}

type Shelf struct {
	Label  string
	Height int
	Weight *int
}

type ShelfPatch struct {
	Label  *string `json:"label"`
	Height *int    `json:"height"`
	Weight *int    `json:"weight"` // want `ShelfPatch.Weight`
}

func (p ShelfPatch) To(s *Shelf) {
	if p.Label != nil && *p.Label != "" {
		s.Label = *p.Label
	}
	if p.Height != nil {
		s.Height = *p.Height
	}
	if p.Weight != nil {
		s.Weight = p.Weight
	}
}

type OwnerPatch struct {
	Owner      *int `json:"owner"`
	ClearOwner bool `json:"clear_owner"`
}

func (p OwnerPatch) To(t *Task) {
	if p.ClearOwner {
		t.Owner = nil
	}
	if p.Owner != nil {
		t.Owner = p.Owner
	}
}

type TextPatch struct {
	Title *string `json:"title"` // want `^TextPatch.Title .*; the same goes for 3 more fields$`
	Note  *string `json:"note"`
	Room  *string `json:"room"`
	Kind  *string `json:"kind"`
	Owner *int    `json:"owner"` // want `^TextPatch.Owner .*Optional$`
}

func (p TextPatch) To(t *Task) {
	if p.Title != nil {
		t.Title = *p.Title
	}
	if p.Note != nil {
		t.Note = *p.Note
	}
	if p.Room != nil {
		t.Room = *p.Room
	}
	if p.Kind != nil {
		t.Kind = *p.Kind
	}
	if p.Owner != nil {
		t.Owner = p.Owner
	}
}
