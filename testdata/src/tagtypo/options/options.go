package options

import (
	"time"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

type Spelling struct {
	Space      []string `json:"space, omitempty"`        // want `^Spelling.Space is sent as "space":null when unset, since " omitempty" is not an option; write json:"space,omitempty"`
	Case       int      `json:"case,omitEmpty" db:"c"`   // want `sent as "case":0`
	Underscore string   `json:"underscore,omit_empty"`   // want `"omit_empty" is not an option`
	Swapped    *int     `json:"swapped,omitemtpy"`       // want `"omitemtpy" is not an option`
	Zero       []int    `json:"zero,omitZero"`           // want `write json:"zero,omitzero"`
	Quoted     int64    `json:"quoted,String"`           // want `is not written or read as a string`
	Joined     int64    `json:"joined,omitempty;string"` // want `write json:"joined,omitempty,string"`
	NilPointer *int     `json:"nilPointer,omitnil"`      // want `write json:"nilPointer,omitempty"`
	NilSlice   []int    `json:"nilSlice,omitnil"`        // want `write json:"nilSlice,omitzero"`
	Größe      int      "json:\"größe, omitempty\""      // want `sent as "größe":0`
	A, B       *int     `json:", omitempty"`             // want `^Spelling.A is sent as "A":null`
}

type Placement struct {
	Bare      *int      `json:"omitempty"`                // want `gets the key "omitempty" and no option.*write json:",omitempty"`
	Semicolon *int      `json:"semicolon;omitempty"`      // want `gets the key "semicolon;omitempty"`
	Blank     *int      `json:"blank omitempty"`          // want `write json:"blank,omitempty"`
	Before    *int      `json:"before ,omitempty"`        // want `gets the key "before ", with the space`
	Secret    *int      `json:"-,omitempty"`              // want `is not skipped but gets the key "-".*write json:"-"`
	Outside   *int      `json:"outside",omitempty db:"o"` // want `sent as "outside":null when unset, since omitempty is outside the quotes`
	Loose     *int      `json: "loose,omitempty"`         // want `gets the key "Loose" and no option, since its tag is malformed`
	Layout    time.Time `json:"layout,format:RFC3339"`    // want `fails on from Go 1.27; remove it`
}

// The mended tag gets the option that works.
type Working struct {
	Time     time.Time              `json:"time, omitempty"`    // want `write json:"time,omitzero"`
	Optional nulljson.Optional[int] `json:"optional,omit_zero"` // want `is not omitted when unset`
}

// Mending these would leave a fault behind.
type Unfixed struct {
	List  []int `json:"list,format:emitempty"` // want `has the option "format:emitempty"`
	Name  *int  `json:"name"`
	Clash *int  `json:"name;omitempty"` // want `gets the key "name;omitempty"`
}

type Quiet struct {
	Right     *int     `json:"right,omitempty,string"`
	Dash      int      `json:"-,"`
	Skipped   int      `json:"-"`
	Inline    Working  `json:",inline"`
	Others    int      `json:"others,optional,default=1,required,case:ignore,strict"`
	Both      *int     `json:"both,omitnil,omitempty"`
	Twice     *int     `json:"twice,omitempty,omitEmpty"`
	OmitEmpty bool     `json:"omit_empty"`
	Text      string   `json:"string"`
	Foreign   *int     `json:"foreign" yaml:"foreign, omitempty" string:"x"`
	Spaced    string   `json:"two words"`
	hidden    []string `json:"hidden, omitempty"`
}

// Here omitempty would drop what the code sets.
type Meant struct {
	On   bool  `json:"on, omitempty"`   // want `and make the field a pointer`
	List []int `json:"list, omitempty"` // want `write json:"list,omitzero"`
}

var off = Meant{On: false, List: []int{}}
