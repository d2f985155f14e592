package used

import (
	"encoding/json"
	"errors"
)

type Request struct {
	Tested    *int           `json:"tested"`
	Copied    *int           `json:"copied"`
	Helper    *int           `json:"helper"`
	Validated *int           `json:"validated"`
	InCaller  *int           `json:"in_caller"`
	NilSafe   *Node          `json:"nil_safe"`
	Passed    *int           `json:"passed"`
	Ranged    []int          `json:"ranged"`
	Looked    map[string]int `json:"looked"`
	Unread    []int          `json:"unread"`
	Switched  any            `json:"switched"`

	Bare     *int           `json:"bare"`      // want `^Request.Bare is nil after decoding {"bare":null}, and has no null policy; test it for nil`
	Half     *int           `json:"half"`      // want `Request.Half`
	InHelper *int           `json:"in_helper"` // want `Request.InHelper`
	Written  map[string]int `json:"written"`   // want `Request.Written`
	Asserted any            `json:"asserted"`  // want `Request.Asserted`
	Ignored  *int           `json:"ignored"`   // want `Request.Ignored`
}

type Node struct{ depth int }

func (n *Node) Depth() int {
	if n == nil {
		return 0
	}
	return n.depth
}

func orZero[T any](p *T) (v T) {
	if p != nil {
		v = *p
	}
	return v
}

func must(p *int) int { return *p }

func (r *Request) Validate() error {
	if r.Validated == nil {
		return errors.New("validated is required")
	}
	return nil
}

func (r *Request) inCaller() int { return *r.InCaller }

func Half(r Request) int { return *r.Half + *r.Validated }

func Handle(data []byte, keep func(*int)) (sum int) {
	var r Request
	if json.Unmarshal(data, &r) != nil {
		return 0
	}
	if r.Tested != nil && r.Half != nil && r.InCaller != nil {
		sum = *r.Tested + *r.Half + r.inCaller()
	}
	if p := r.Copied; p != nil {
		sum += *p
	}
	for _, n := range r.Ranged {
		sum += n
	}
	if n, ok := r.Switched.(int); ok {
		sum += n
	}
	keep(r.Passed)
	r.Written["sum"] = sum
	return sum + orZero(r.Helper) + r.NilSafe.Depth() + r.Looked["a"] + *r.Bare + must(r.InHelper) + r.Asserted.(int)
}

// Model is neither encoded nor decoded here.
type Model struct {
	Owner *Node `json:"owner"`
	Rows  []int `json:"rows"` // want `Model.Rows has no null policy`
}

func (m Model) Size() int {
	if m.Owner == nil {
		return len(m.Rows)
	}
	return m.Owner.depth
}

type Client interface {
	Get(path string, into any) error
}

type Listing struct {
	Names []string `json:"names"`
	Owner *Node    `json:"owner"` // want `Listing.Owner has no null policy`
}

func List(c Client) ([]string, int) {
	var l Listing
	c.Get("/names", &l)
	return l.Names, l.Owner.depth
}

type Matches struct {
	Names []string `json:"names"`
}

func Search(c Client) (m *Matches, err error) {
	m = &Matches{}
	err = c.Get("/search", m)
	return
}
