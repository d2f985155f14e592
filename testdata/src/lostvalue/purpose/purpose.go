package purpose

import (
	"encoding/json"

	"github.com/samber/mo"

	"lostvalue/sdk"
)

type UpdateOpts struct {
	Paused   bool              `json:"paused,omitempty"`  // want `^UpdateOpts.Paused is set to false in Calls, but omitempty drops "paused":false, so it is never sent; make the field a pointer`
	Replicas int               `json:"replicas,omitzero"` // want `omitzero drops "replicas":0`
	Tags     []string          `json:"tags,omitempty"`    // want `drops "tags":\[\].*omitzero`
	Labels   map[string]string `json:"labels,omitempty"`  // want `drops "labels":{}`
	Note     string            `json:"note,omitempty"`    // want `drops "note":""`
	Muted    bool              `json:"muted,omitempty"`   // want `Muted can be set to false in Toggle`
	Pinned   bool              `json:"pinned,omitempty"`  // want `Pinned can be set to false in SetPinned`
	Limit    int               `json:"limit,omitempty"`   // want `Limit can be set to 0 in limit`
	Public   bool              `json:"public,omitempty"`  // want `Public can be set to false in Forward`
	Count    int               `json:"count,omitempty"`
	Force    bool              `json:"force,omitempty"`
	Sent     bool              `json:"sent"`
	Kept     []string          `json:"kept,omitzero"`
	Grown    []string          `json:"grown,omitempty"`
}

func send(o UpdateOpts) { json.Marshal(o) }

func Calls(names []string) {
	send(UpdateOpts{Paused: false})
	send(UpdateOpts{Paused: false, Replicas: 0})
	send(UpdateOpts{Tags: []string{}})
	send(UpdateOpts{Labels: map[string]string{}})
	var o UpdateOpts
	o.Note = ""
	send(o)
	limit(0)
	send(UpdateOpts{Force: true, Sent: false, Kept: []string{}})
}

func Counts(names []string) {
	o := UpdateOpts{Count: 0, Grown: []string{}}
	for _, name := range names {
		o.Count++
		o.Grown = append(o.Grown, name)
	}
	send(o)
}

func SpeltOut()             { send(UpdateOpts{Count: 0, Force: false, Grown: nil}) }
func Toggle(now UpdateOpts) { send(UpdateOpts{Muted: !now.Muted}) }
func SetPinned(on bool)     { send(UpdateOpts{Pinned: on}) }
func limit(n int)           { send(UpdateOpts{Limit: n}) }
func Remove(force bool)     { send(UpdateOpts{Force: force}) }

func Forward(public *bool) {
	var o UpdateOpts
	if public != nil {
		o.Public = *public
	}
	send(o)
}

func Foreign() {
	sdk.Do(sdk.UpdateServerOpts{Locked: false}) // want `UpdateServerOpts.Locked is set to false`
	sdk.EditServer(&sdk.Server{Public: false})  // want `Server.Public`
	sdk.Do(sdk.ListOpts{All: false})
}

type Account struct {
	Active bool `json:"active,omitempty"` // want `Account.Active`
	Logins int  `json:"logins,omitempty"`
}

func request(method string, body []byte) {}

func save(a *Account) {
	body, _ := json.Marshal(a)
	request("PATCH", body)
}

func Suspend(a *Account) {
	a.Active = false
	save(a)
}

func (a *Account) Forget() { a.Logins = 0 }

type Query struct {
	Model       string   `json:"model"`
	Temperature float64  `json:"temperature,omitempty"` // want `Query.Temperature`
	Stream      bool     `json:"stream,omitempty"`
	Seed        int      `json:"seed,omitempty"`
	Level       Level    `json:"level,omitempty"`
	Stops       []string `json:"stops,omitempty"` // want `Query.Stops`
}

type Level int

const DefaultLevel Level = 0

func NewQuery() Query { return Query{Stream: false} }

func Ask(q Query) {
	json.Marshal(Query{Model: "m", Temperature: 0})
	json.Marshal(Query{Stream: false, Seed: 0})
	json.Marshal(Query{Level: DefaultLevel})
	if q.Stops == nil {
		q.Stops = []string{}
	}
	json.Marshal(q)
}

// Stored is read back into a new variable, where absent is zero again.
type Stored struct {
	Dirty bool `json:"dirty,omitempty"`
}

func Reset() (s Stored) {
	data, _ := json.Marshal(Stored{Dirty: false})
	json.Unmarshal(data, &s)
	return s
}

type Merged struct {
	Open bool `json:"open,omitempty"` // want `Merged.Open`
}

func (m *Merged) apply(data []byte) { json.Unmarshal(data, m) }

func Close(m *Merged) {
	data, _ := json.Marshal(Merged{Open: false})
	m.apply(data)
}

type PatchByHand struct {
	Open bool `json:"open,omitempty"`
}

func (PatchByHand) MarshalJSON() ([]byte, error) { return []byte("{}"), nil }

func ByHand() { json.Marshal(PatchByHand{Open: false}) }

type EditRequest struct {
	ID     int    `json:"id,omitempty"`
	Secret string `json:"secret,omitempty"`
}

func Edit(r EditRequest) {
	r.ID, r.Secret = 0, ""
	json.Marshal(r)
}

type Flag struct {
	On bool `json:"on,omitempty"` // want `Flag.On`
}

func disableFlag() Flag { return Flag{On: false} }

func SendFlag() { json.Marshal(disableFlag()) }

type Wrapped struct {
	On   mo.Option[bool] `json:"on,omitzero"`
	Size mo.Option[int]  `json:"size,omitzero"`
	Sent mo.Option[int]  `json:"sent"`
}

func SendWrapped() {
	json.Marshal(Wrapped{On: mo.Some(false), Size: mo.Some(1), Sent: mo.Some(0)}) // want `Wrapped.On is set to mo.Some\(false\), but omitzero drops "on":false`
}
