package joints

import (
	"encoding/json"
	"reflect"
	"sync/atomic"
)

type Limits struct {
	Rate *int `json:"rate"`
}

var limits Limits

func SetLimits(body []byte) error {
	var next Limits
	if err := json.Unmarshal(body, &next); err != nil {
		return err
	}
	limits = next
	return nil
}

func Rate() int {
	return *limits.Rate // want `the JSON \{\} or \{"rate":null\} panics here: limits.Rate is nil`
}

type Quota struct {
	Bytes *int `json:"bytes"`
}

var quota Quota

func SetQuota(body []byte) error {
	var next Quota
	if err := json.Unmarshal(body, &next); err != nil {
		return err
	}
	if next.Bytes == nil {
		next.Bytes = new(int)
	}
	quota = next
	return nil
}

func Bytes() int { return *quota.Bytes }

type Theme struct {
	Author *User `json:"author"`
}

type Site struct{ theme atomic.Pointer[Theme] }

func (s *Site) SetTheme(body []byte) error {
	var next Theme
	if err := json.Unmarshal(body, &next); err != nil {
		return err
	}
	s.theme.Store(&next)
	return nil
}

func (s *Site) Credit() string {
	return s.theme.Load().Author.Name // want `the JSON \{\} or \{"author":null\} panics here: s.theme.Load\(\).Author is nil`
}

type Alert struct {
	From *User `json:"from"`
}

type Pager struct{ raw, checked chan Alert }

func NewPager() *Pager {
	p := &Pager{raw: make(chan Alert), checked: make(chan Alert)}
	go p.ring()
	return p
}

func (p *Pager) Accept(body []byte) {
	var a Alert
	if json.Unmarshal(body, &a) != nil {
		return
	}
	p.raw <- a
	if a.From != nil {
		p.checked <- a
	}
}

type Notice struct {
	From *User `json:"from"`
}

var notices = make(chan Notice, 1)

func Post(body []byte) {
	var n Notice
	if json.Unmarshal(body, &n) == nil {
		notices <- n
	}
}

func Pin() {
	for n := range notices {
		println(n.From.Name) // want `the JSON \{\} or \{"from":null\} panics here: n.From is nil`
	}
}

func (p *Pager) ring() {
	for a := range p.checked {
		println(a.From.Name)
	}
}

type Job struct {
	Input any `json:"input"`
}

func InputType(body []byte) string {
	var j Job
	if json.Unmarshal(body, &j) != nil {
		return ""
	}
	return reflect.ValueOf(j.Input).Type().Name() // want `the JSON \{\} or \{"input":null\} panics here: Job.Input is nil, and is used through reflect`
}

func InputKind(body []byte) bool {
	var j Job
	return json.Unmarshal(body, &j) == nil && reflect.ValueOf(j.Input).IsValid()
}

func Count(body []byte, group, name string) {
	counts := map[string]map[string]int{}
	if json.Unmarshal(body, &counts) != nil || counts == nil {
		return
	}
	if counts[group] == nil {
		counts[group] = map[string]int{}
	}
	counts[group][name]++
}

func CountIfPresent(body []byte, group, name string) {
	counts := map[string]map[string]int{}
	if json.Unmarshal(body, &counts) != nil || counts == nil {
		return
	}
	if _, ok := counts[group]; !ok {
		counts[group] = map[string]int{}
	}
	counts[group][name]++ // want `the JSON \{"k":null\} panics here: counts\[group\] is a nil map, and is written to`
}

type Frame struct {
	Payload any `json:"payload"`
}

func Redecode(body []byte) string {
	var f Frame
	if json.Unmarshal(body, &f) != nil {
		return ""
	}
	text, _ := json.Marshal(f.Payload)
	var i Invite
	if json.Unmarshal(text, &i) != nil {
		return ""
	}
	return i.Guest.Name // want `the JSON \{\} or \{"guest":null\} panics here: i.Guest is nil`
}
