package local

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"maps"
	"math/big"
	"net/url"
	"slices"
	"time"
)

type User struct {
	Name string `json:"name"`
	Team *Team  `json:"team"`
}

type Team struct {
	Name string `json:"name"`
}

func (t *Team) label() string {
	if t == nil {
		return ""
	}
	return t.Name
}

type Event struct {
	Kind   string            `json:"kind"`
	Owner  *User             `json:"owner"`
	Count  *int              `json:"count"`
	At     *time.Time        `json:"at"`
	Users  []*User           `json:"users"`
	ByName map[string]*User  `json:"by_name"`
	Labels map[string]string `json:"labels"`
	Extra  map[string]any    `json:"extra"`
	Team   *Team             `json:"team"`
	Cache  *User             `json:"-"`
}

func fields(data []byte) {
	var e Event
	if err := json.Unmarshal(data, &e); err != nil {
		return
	}
	log.Printf("%v", &e)
	println(e.Owner.Name)      // want `the JSON \{\} or \{"owner":null\} panics here: e.Owner is nil`
	println(e.Owner.Team.Name) // want `the JSON \{"owner":\{\}\} or \{"owner":\{"team":null\}\} panics here: e.Owner.Team is nil`
	println(*e.Count)          // want `the JSON \{\} or \{"count":null\} panics here: e.Count is nil`
	println(e.At.Unix())       // want `the JSON \{\} or \{"at":null\} panics here: e.At is nil`
	e.Labels["seen"] = "yes"   // want `the JSON \{\} or \{"labels":null\} panics here: e.Labels is a nil map, and is written to`
}

func elements(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	for _, u := range e.Users {
		println(u.Name) // want `the JSON \{"users":\[null\]\} panics here: .u. is nil`
	}
	for _, u := range e.ByName {
		println(u.Name) // want `the JSON \{"by_name":\{"k":null\}\} panics here: .u. is nil`
	}
}

func assertions(data []byte) {
	var m map[string]any
	json.Unmarshal(data, &m)
	if v, ok := m["id"]; ok {
		println(v.(float64)) // want `the JSON \{"id":null\} panics here: .v. is nil, and is type-asserted`
	}
	println(m["name"].(string))
}

func nestedAssertion(data []byte) {
	var doc any
	json.Unmarshal(data, &doc)
	if m, ok := doc.(map[string]any); ok {
		println(m["name"].(string)) // want `the JSON \{"name":null\} panics here: m\["name"\] is nil, and is type-asserted`
	}
}

func wholeDocument(data []byte) {
	u := new(User)
	if len(data) == 0 || !json.Valid(data) {
		return
	}
	json.Unmarshal(data, &u)
	println(u.Name) // want `the JSON null panics here: .u. is nil`
}

func onlyForOneKind(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	if e.Kind == "push" {
		println(e.Owner.Name) // want `the JSON \{"kind":"push"\} or \{"kind":"push","owner":null\} panics here: e.Owner is nil`
	}
}

func defaultWiped(data []byte) {
	e := Event{Owner: &User{}}
	json.Unmarshal(data, &e)
	println(e.Owner.Name) // want `the JSON \{"owner":null\} panics here: e.Owner is nil`
}

func guardGoesOn(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	if e.Owner == nil {
		log.Println("no owner")
	}
	println(e.Owner.Name) // want `the JSON \{\} or \{"owner":null\} panics here: e.Owner is nil`
}

func wrongGuard(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	if e.Owner != nil {
		println(*e.Count) // want `the JSON \{"owner":\{\}\} or \{"owner":\{\},"count":null\} panics here: e.Count is nil`
	}
}

func embedded(data []byte) {
	var v struct {
		*Team
		Dry bool `json:"dry"`
	}
	json.Unmarshal(data, &v)
	println(v.Name) // want `the JSON \{\} panics here: v.Team is nil`
}

func entryMissing(data []byte) {
	var m map[string]any
	json.Unmarshal(data, &m)
	if _, ok := m["id"]; !ok {
		m["id"] = 1 // want `the JSON null panics here: .m. is a nil map, and is written to`
	}
}

func throughLibraries(data []byte, extra map[string]any) {
	var v struct {
		Amount *big.Int       `json:"amount"`
		Users  []*User        `json:"users"`
		Teams  []*Team        `json:"teams"`
		Extra  map[string]any `json:"extra"`
		Query  url.Values     `json:"query"`
	}
	json.Unmarshal(data, &v)
	v.Query.Set("a", "b") // want `the JSON \{\} or \{"query":null\} panics here: v.Query is a nil map, and is written to`
	println(v.Amount.String())
	println(v.Amount.Sign())  // want `Amount is nil`
	maps.Copy(v.Extra, extra) // want `the JSON \{\} or \{"extra":null\} panics here: v.Extra is a nil map, and is written to`
	slices.SortFunc(v.Users, func(a, b *User) int {
		return len(a.Name) - len(b.Name) // want `the JSON \{"users":\[null,null\]\} panics here: .a. is nil`
	})
	slices.ContainsFunc(v.Teams, func(t *Team) bool {
		return t.Name == "" // want `the JSON \{"teams":\[null\]\} panics here: .t. is nil`
	})
}

var settings Event

func loadSettings(data []byte) {
	if json.Unmarshal(data, &settings) != nil || settings.Team == nil {
		log.Fatal("bad settings")
	}
}

func useSettings() {
	println(settings.Team.Name)
	println(settings.Owner.Name) // want `the JSON \{\} or \{"owner":null\} panics here: settings.Owner is nil`
}

func writtenOut() {
	var e Event
	json.Unmarshal([]byte(`{"owner":{}}`), &e)
	println(e.Owner.Name)
	println(*e.Count) // want `the JSON \{\} or \{"count":null\} panics here: e.Count is nil`
}

// Everything from here on is correct.

func guards(data []byte) error {
	var e Event
	json.Unmarshal(data, &e)
	if e.Owner == nil || e.Owner.Team == nil {
		return errors.New("no team")
	}
	println(e.Owner.Team.Name)
	if e.Count != nil && *e.Count > 0 {
		println(*e.Count)
	}
	if at := e.At; at != nil {
		println(e.At.Unix())
	}
	if e.Labels == nil {
		e.Labels = map[string]string{}
	}
	e.Labels["seen"] = "yes"
	if len(e.Extra) > 0 {
		e.Extra["seen"] = true
	}
	println(e.Team.label(), e.Cache.Name)
	return nil
}

func eitherOne(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	switch {
	case e.Owner == nil && e.Team == nil:
	case e.Owner != nil:
		println(e.Owner.Name)
	default:
		println(e.Team.Name)
	}
}

func remembered(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	complete := e.Owner != nil && e.Count != nil
	if complete {
		println(e.Owner.Name, *e.Count)
	}
}

func problems(data []byte) error {
	var e Event
	json.Unmarshal(data, &e)
	var errs []error
	if e.Owner == nil {
		errs = append(errs, fmt.Errorf("no owner"))
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	println(e.Owner.Name)
	return nil
}

func nullsRejected(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	for _, u := range e.Users {
		if u == nil {
			return
		}
	}
	for i := range e.Users {
		println(e.Users[i].Name)
	}
}

func nullsFiltered(data []byte) {
	var all []*User
	json.Unmarshal(data, &all)
	var kept []*User
	for _, u := range all {
		if u != nil {
			kept = append(kept, u)
		}
	}
	for _, u := range kept {
		println(u.Name)
	}
	for _, u := range slices.DeleteFunc(all, func(u *User) bool { return u == nil }) {
		println(u.Name)
	}
}

func nullsLookedFor(data []byte) {
	var all []*User
	json.Unmarshal(data, &all)
	if slices.Contains(all, nil) {
		return
	}
	for _, u := range all {
		println(u.Name)
	}
}

func checkedAssertions(data []byte) {
	var m map[string]any
	json.Unmarshal(data, &m)
	for _, v := range m {
		switch v.(type) {
		case string:
			println(v.(string))
		}
	}
	if m["id"] != nil {
		println(m["id"].(float64))
	}
}

func entryPresent(data []byte) {
	var m map[string]any
	json.Unmarshal(data, &m)
	if role, _ := m["role"].(string); role == "user" {
		m["seen"] = true
	}
}

func checkedAsAList(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	for _, required := range []*User{e.Owner} {
		if required == nil {
			return
		}
	}
	println(e.Owner.Name)
}

func (e *Event) team() *Team { return e.Team }

func checkedThroughGetters(data []byte) {
	var e Event
	json.Unmarshal(data, &e)
	if e.team().label() != "" {
		println(e.Team.Name)
	}
}

func nullTurnedAway(data []byte, raw struct{ Text string }) {
	m := map[string]int{}
	if len(data) > 0 && string(data) != "null" {
		json.Unmarshal(data, &m)
	}
	m["a"] = 1

	if raw.Text[0] != '{' {
		return
	}
	var u *User
	json.Unmarshal([]byte(raw.Text), &u)
	println(u.Name)
}

func decodedTwice(data []byte) {
	var head Event
	if json.Unmarshal(data, &head) != nil || head.Kind != "push" {
		return
	}
	var m map[string]any
	json.Unmarshal(data, &m)
	m["seen"] = true
}

func intoPointee(data []byte) {
	u := new(User)
	json.Unmarshal(data, u)
	println(u.Name)
}

func ownCopy(original Event) {
	data, _ := json.Marshal(original)
	var e Event
	json.Unmarshal(data, &e)
	println(e.Owner.Name)
}

type aliased struct{ Name string }

func (a *aliased) UnmarshalJSON(data []byte) error {
	type plain aliased
	v := struct{ *plain }{(*plain)(a)}
	err := json.Unmarshal(data, &v)
	println(v.Name)
	return err
}

func marked(data []byte) (members map[string]any, isMarked, isPlain bool) {
	json.Unmarshal(data, &members)
	isMarked, _ = members["marked"].(bool)
	return members, isMarked, len(data) < 10
}

func writesIfMarked(data []byte) {
	if members, isMarked, _ := marked(data); isMarked {
		members["seen"] = true
	}
}

func writesIfPlain(data []byte) {
	if members, _, isPlain := marked(data); isPlain {
		members["seen"] = true // want `is a nil map`
	}
}

func habitually(kind int, data []byte) string {
	switch kind {
	case 0:
		var user *User
		json.Unmarshal(data, &user)
		return user.Name // want `3 other places share this cause`
	case 1:
		var user *User
		json.Unmarshal(data, &user)
		return user.Name
	case 2:
		var user *User
		json.Unmarshal(data, &user)
		return user.Name
	case 3:
		var user *User
		json.Unmarshal(data, &user)
		return user.Name
	}
	return ""
}

func twice(kind int, data []byte) string {
	switch kind {
	case 0:
		var user *User
		json.Unmarshal(data, &user)
		return user.Name // want `nil first$`
	case 1:
		var user *User
		json.Unmarshal(data, &user)
		return user.Name // want `nil first$`
	}
	return ""
}
