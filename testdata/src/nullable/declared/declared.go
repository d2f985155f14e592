package declared

import (
	"encoding/json"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

type Names []string

type Untouched struct {
	Nick   *string        `json:"nick"`   // want `^Untouched.Nick has no null policy: its nil is "nick":null in JSON; add omitempty, or declare the null with nullable:"true"`
	Tags   []string       `json:"tags"`   // want `Untouched.Tags .*add omitzero`
	Counts map[string]int `json:"counts"` // want `Untouched.Counts`
	Extra  any            `json:"extra"`  // want `Untouched.Extra .*add omitempty`
	Names  Names          `json:""`       // want `"Names":null`
	Meta   struct {
		Links []string `json:"links"` // want `Untouched.Meta.Links`
	} `json:"meta"`
	Inner []inner `json:"inner,omitzero"`
}

type inner struct {
	Rank *int `json:"rank"` // want `inner.Rank`
}

type private struct {
	Rank *int `json:"rank"`
}

type Page[T any] struct {
	Items []T `json:"items"` // want `Page.Items`
	First T   `json:"first"`
}

type Settled struct {
	Untagged *int
	hidden   *int            `json:"hidden"`
	Skipped  *int            `json:"-"`
	Empty    *int            `json:"empty,omitempty"`
	Zero     []int           `json:"zero,omitzero"`
	Declared *int            `json:"declared" nullable:"true"`
	Required *int            `json:"required" validate:"required"`
	Default  *int            `json:"default" default:"3"`
	Raw      json.RawMessage `json:"raw"`
	Own      list            `json:"own"`
	// +nullable
	Marked *int `json:"marked"`

	Slice nulljson.Slice[int]       `json:"slice"`
	Map   nulljson.Map[string, int] `json:"map"`
}

type list []int

func (list) MarshalJSON() ([]byte, error) { return []byte("[]"), nil }

type BehindPointer struct {
	List *list `json:"list"` // want `BehindPointer.List`
}

type Writes struct {
	Seen []string `json:"seen"`
}

func (w Writes) MarshalJSON() ([]byte, error) {
	var wire struct {
		Count *int `json:"count"`
	}
	return json.Marshal(wire)
}

type Reads struct {
	Seen []string `json:"seen"`
}

func (*Reads) UnmarshalJSON([]byte) error { return nil }

type ReadsButIsSent struct {
	Seen []string `json:"seen"` // want `is sent as "seen":null`
}

func (*ReadsButIsSent) UnmarshalJSON([]byte) error { return nil }

func Send(v ReadsButIsSent) ([]byte, error) { return json.Marshal(v) }
