package used

import "encoding/json"

// A test guards a use only if it is of the same value, and lies on every path there.
type Event struct {
	Captured *int `json:"captured"`
	Flagged  *int `json:"flagged"`
	Aside    *int `json:"aside"`   // want `Event.Aside`
	Sibling  *int `json:"sibling"` // want `Event.Sibling`
	Flipped  *int `json:"flipped"` // want `Event.Flipped`
}

func Compare(old, data []byte, verbose bool, later func(func() int)) (sum int) {
	var before, e Event
	json.Unmarshal(old, &before)
	json.Unmarshal(data, &e)
	if e.Flipped == nil {
		return *e.Flipped
	}
	if e.Captured != nil {
		later(func() int { return *e.Captured })
	}
	if has := e.Flagged != nil; has && verbose {
		sum += *e.Flagged
	}
	if verbose && e.Aside == nil || before.Sibling == nil {
		return 0
	}
	return sum + *e.Aside + *e.Sibling
}
