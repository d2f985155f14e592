package opaque

import (
	"encoding/json"
	"errors"
	"strings"
	"sync"
	"time"
)

type Problem struct {
	Code int `json:"code"`
}

func (*Problem) Error() string { return "problem" }

func problem() error { return &Problem{Code: 1} }

type Day time.Time

type id struct{ high, low uint64 }

type Result struct {
	Err      error   // want `Result.Err is sent as "Err":{}, since errors.New and fmt.Errorf make values with no exported field`
	Warnings []error // want `Result.Warnings is sent as {}`
	Problem  error
	Never    error
	Skipped  error `json:"-"`
	Day      Day   // want `Result.Day is sent as "Day":{}, since Day does not inherit the methods of time.Time`
	ID       id    `json:"id"` // want `Result.ID is sent as "id":{}, since id has no exported field`
	Other    id
	Marker   struct{} `json:"marker"`
	Lock     sync.Mutex
	Reader   *strings.Reader
	At       time.Time
}

func result(err error) ([]byte, error) {
	r := Result{Problem: problem(), Skipped: err}
	r.Err = errors.New("failed")
	r.Warnings = append(r.Warnings, err)
	return json.Marshal(r)
}

// Another package encodes this one.
type Reply struct {
	Err error `json:"error,omitempty"` // want `Reply.Err is sent as "error":{}`
}

func Fail(err error) Reply { return Reply{err} }

type Mapped struct {
	Err error `json:"error"`
}

func (m Mapped) MarshalJSON() ([]byte, error) { return json.Marshal(m.Err.Error()) }

func mapped(err error) Mapped { return Mapped{Err: err} }

type point struct{ x, y int }

func bare(errs []error) {
	json.Marshal([]point{{1, 2}}) // want `point is sent as {}, since it has no exported field`
	json.Marshal(errs)            // want `each error is sent as {}`
	json.Marshal(struct{}{})
}

// These hold only what is worked out at run time, and {} switches them on.
type cache struct{ entries map[string]bool }

type hasher struct{ cost int }

type Config struct {
	Cache *cache `json:"cache,omitempty"`
}

func configure() {
	json.Marshal(Config{Cache: new(cache)})
	json.Marshal(hasher{})
	json.Marshal(&hasher{})
}
