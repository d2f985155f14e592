package fixes

import (
	"encoding/json"
	"sync"
	"time"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
	segmentio "github.com/segmentio/encoding/json"
)

type Zeros struct {
	Count int    `json:"count,omitempty"`                // want `^Zeros.Count is left out by v1 when it is zero, but sent as "count":0 by v2; use omitzero$`
	On    bool   `json:"on,omitempty" yaml:",omitempty"` // want `sent as "on":false`
	ID    int64  `json:"id,omitempty,string"`            // want `sent as "id":"0"`
	Rank  rank   `json:"rank,omitempty"`                 // want `pass OmitEmptyWithLegacySemantics\(true\)`
	Tags  tags   `json:"tags,omitempty"`                 // want `sent as its MarshalJSON writes it by v2; add omitzero`
	Both  int    `json:"both,omitempty,omitzero"`
	Name  string `json:"name,omitempty"`
	List  []int  `json:"list,omitempty"`
}

type rank int

func (r rank) IsZero() bool { return r < 0 }

type tags []string

func (t tags) MarshalJSON() ([]byte, error) {
	if len(t) == 0 {
		return json.Marshal("none")
	}
	return json.Marshal([]string(t))
}

type Empties struct {
	Note  *string                 `json:"note,omitempty"`         // want `^Empties.Note can be sent as "note":"" by v1, but is then left out by v2; use omitzero$`
	IDs   *[]int                  `json:"ids,omitempty,omitzero"` // want `"ids":\[\] by v1, but is then left out by v2; remove omitempty$`
	Extra any                     `json:"extra,omitempty"`        // want `Empties.Extra can be sent`
	Raw   json.RawMessage         `json:"raw,omitempty"`          // want `"raw":null`
	Meta  meta                    `json:"meta,omitempty"`         // want `"meta":{} by v1, but is then left out by v2; remove omitempty, which v1 ignores here`
	Due   nulljson.Optional[int]  `json:"due,omitempty,omitzero"` // want `"due":null`
	Label nulljson.OrZero[string] `json:"label,omitempty"`        // want `"label":""`
	Size  nulljson.OrZero[int]    `json:"size,omitempty"`
	Limit *int                    `json:"limit,omitempty"`
	At    *time.Time              `json:"at,omitempty"`
	Full  *Zeros                  `json:"-"`
	Owner *user                   `json:"owner,omitempty"`
}

type meta struct {
	Source string `json:"source,omitempty"`
}

type user struct {
	Name string `json:"name"`
}

type Errors struct {
	sync.Mutex                     // want `Errors.Mutex is embedded and has no exported field`
	*user      `json:",omitempty"` // want `Errors.user is embedded and has an option`

	Wait   time.Duration   `json:"wait"`             // want `^Errors.Wait is of type time.Duration, which v1 writes as nanoseconds, but v2 fails on; pass FormatDurationAsNano\(true\)$`
	Waits  []time.Duration `json:"waits"`            // want `holds values of type time.Duration`
	Flag   bool            `json:"flag,string"`      // want `is quoted by v1, as in "flag":"false", but v2 fails`
	List   []int           `json:"list,string"`      // want `has the option string`
	Comma  int             `json:"comma,omitempty,"` // want `has a comma too many in its tag`
	Camel  string          `json:"camel,omitEmpty"`  // want `has "omitEmpty" in its tag, which v1 passes over, but v2 fails on the struct; json:"camel" is what v1 reads`
	Theirs int             `json:"theirs,default=1"` // want `has "default=1" in its tag`
	Dash   int             `json:"-,"`               // want `has a comma too many`
	Empty  json.RawMessage `json:"empty,omitempty"`  // want `is left out by v1 when it is empty and not nil, but makes v2 fail`
	secret string          `json:"secret"`           // want `Errors.secret is not exported and has a json tag`
	cache  string          `json:"-"`
}

func reset(e *Errors) { e.Empty = json.RawMessage{} }

type Page[T any] struct {
	Next T `json:"next,omitempty"` // want `Page.Next is left out by v1 when it is zero, but sent as "next":0 by v2; pass OmitEmpty`
}

type fast struct {
	Count int     `json:"count,omitempty"` // want `add omitzero`
	Note  *string `json:"note,omitempty"`  // want `use omitzero once`
}

type unused struct {
	Count int `json:"count,omitempty"`
}

func send(f fast, p Page[int]) {
	segmentio.Marshal(f)
	json.Marshal(p)
}
