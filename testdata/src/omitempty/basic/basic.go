package basic

import (
	"database/sql"
	"encoding/json"
	"time"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
	"omitempty/copied"
)

type Point struct {
	X int    `json:"x"`
	L string `json:"l,omitempty"`
}

type Moment = time.Time

type ID [2]byte

func (ID) MarshalText() ([]byte, error) { return nil, nil }

type Never struct {
	Time    time.Time                `json:"time,omitempty" db:"time"` // want `^Never.Time is sent as "time":"0001-01-01T00:00:00Z" when unset, since omitempty never omits a time; use omitzero`
	Alias   Moment                   `json:",omitempty"`               // want `"Alias":"0001-`
	Struct  Point                    `json:"struct,omitempty"`         // want `"struct":{"x":0} when unset, since omitempty never omits a struct`
	Array   [2]int                   `json:"array,omitempty"`          // want `"array":\[0,0\] when unset, since omitempty never omits an array`
	Custom  ID                       `json:"custom,omitempty"`         // want `is sent even when unset`
	Wrapper nulljson.Blank[int]      `json:"wrapper,omitempty"`        // want `"wrapper":""`
	Nested  struct {
		At time.Time "json:\"at,omitempty\"" // want `^Never.Nested.At is sent`
	}
}

type Embeds struct {
	Point `json:"point,omitempty"` // want `^Embeds.Point is sent`
}

type Page[T any] struct {
	Item  T         `json:"item,omitempty"`
	Since time.Time `json:"since,omitempty"` // want `^Page.Since`
}

type Flagged[T any] struct {
	Value     T
	Set, Null bool
}

func (f Flagged[T]) MarshalJSON() ([]byte, error) { return json.Marshal(f.Value) }
func (f *Flagged[T]) UnmarshalJSON([]byte) error  { return nil }

type States[T any] map[bool]T

func (s States[T]) IsNull() bool                 { return false }
func (s States[T]) IsSpecified() bool            { return len(s) > 0 }
func (s States[T]) MarshalJSON() ([]byte, error) { return json.Marshal(s[true]) }
func (s *States[T]) UnmarshalJSON([]byte) error  { return nil }

type Patch struct {
	Plain    nulljson.Optional[string] `json:"plain"`           // want `is sent as "plain":null when unset, since nulljson.Optional\[string\] is left out only by an option; add omitzero`
	Wrong    nulljson.Optional[int]    `json:"wrong,omitempty"` // want `use omitzero`
	Untagged nulljson.Optional[int]    // want `"Untagged":null`
	Copy     copied.Optional[int]      `json:"copy"`     // want `add omitzero`
	HomeMade Flagged[int]              `json:"homeMade"` // want `add omitzero`
	Map      States[int]               `json:"map"`      // want `add omitempty`
}

type Quiet struct {
	Point    `json:",omitempty"`
	Pointer  *time.Time             `json:"pointer,omitempty"`
	Both     time.Time              `json:"both,omitempty,omitzero"`
	Empty    [0]int                 `json:"empty,omitempty"`
	Always   time.Time              `json:"always"`
	Optional nulljson.Optional[int] `json:"optional,omitzero"`
	Required nulljson.Optional[int] `json:"required" required:"true"`
	Skipped  nulljson.Optional[int] `json:"-"`
	Map      States[int]            `json:"map,omitempty"`
	TwoState nulljson.OrZero[int]   `json:"twoState"`
	Typo     nulljson.Optional[int] `json:"typo, omitzero"`
	Column   sql.NullString         `json:"column,omitempty"`
	// +optional
	Spec   Point     `json:"spec,omitempty"`
	hidden time.Time `json:"hidden,omitempty"`
}

type NotJSON struct {
	Value nulljson.Optional[int]
}

type Decides struct {
	At time.Time `json:"at,omitempty"`
}

func (d Decides) MarshalJSON() ([]byte, error) { return []byte("{}"), nil }

type Incoming struct {
	At       time.Time              `json:"at,omitempty"`
	HomeMade Flagged[int]           `json:"homeMade"`
	Optional nulljson.Optional[int] `json:"optional"` // want `add omitzero`
}

func Read(data []byte) (in Incoming, err error) {
	err = json.Unmarshal(data, &in)
	return in, err
}

type Reply struct {
	At     time.Time `json:"at,omitempty"`
	Shared Shared    `json:"shared"`
}

type Shared struct {
	At time.Time `json:"at,omitempty"` // want `^Shared.At`
}

func Call(rpc func(in, out any), in Shared) time.Time {
	var reply Reply
	rpc(in, &reply)
	return reply.At
}
