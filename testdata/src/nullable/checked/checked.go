package checked

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"
)

type Order struct {
	Counted   *int  `json:"counted"`
	Lines     []int `json:"lines"`
	Collected *int  `json:"collected"`
	Fatal     *int  `json:"fatal"`
	Assigned  *int  `json:"assigned"`
	Ensured   []int `json:"ensured"`
	Either    []int `json:"either"`    // want `Order.Either`
	Uncalled  []int `json:"uncalled"`  // want `Order.Uncalled`
	Extended  []int `json:"extended"`  // want `Order.Extended`
	Sometimes *int  `json:"sometimes"` // want `Order.Sometimes`
	Dropped   *int  `json:"dropped"`
	Other     *int  `json:"other"`     // want `Order.Other`
	Late      *int  `json:"late"`      // want `Order.Late`
	Sorted    []int `json:"sorted"`    // want `Order.Sorted`
}

func (o Order) count() (int, error) {
	if o.Counted == nil {
		return 0, errors.New("no count")
	}
	return *o.Counted, nil
}

func (o Order) Price() (int, error) {
	if o.Uncalled == nil {
		return 0, errors.New("no price")
	}
	return len(o.Uncalled), nil
}

func (o Order) complete(urgent bool) bool { return len(o.Lines) > 0 && (urgent || o.Either != nil) }

func (o Order) Validate() error {
	var errs []error
	if o.Collected == nil {
		errs = append(errs, errors.New("not collected"))
	}
	return errors.Join(errs...)
}

func ensure[T any](list *[]T) {
	if *list == nil {
		*list = []T{}
	}
}

func trim(list *[]int) {
	if len(*list) > 0 {
		*list = (*list)[1:]
	}
}

func Send(o, other Order, more []int) {
	if _, err := o.count(); err != nil || !o.complete(len(more) > 9) {
		return
	}
	if o.Fatal == nil {
		os.Exit(1)
	}
	o.Assigned = cmp.Or(o.Assigned, new(int))
	o.Extended = append(o.Extended, more...)
	o.Dropped, other.Other = new(int), new(int)
	if len(more) > 0 {
		o.Sometimes, o.Dropped = new(int), nil
	}
	ensure(&o.Ensured)
	trim(&o.Sorted)
	json.Marshal(o)
	o.Late = new(int)
}

// Copy holds the nil that was tested, and puts nothing in its place.
type Copy struct {
	Lines []int `json:"lines"` // want `Copy.Lines`
}

func SendCopy(o Order) {
	var c Copy
	if o.Lines == nil {
		c = Copy{Lines: o.Lines}
	}
	json.Marshal(c)
}

type Row struct {
	Each  []int `json:"each"`
	First []int `json:"first"` // want `Row.First`
}

func SendRows(rows []Row) {
	for i := range rows {
		rows[i].Each = []int{}
	}
	rows[0].First = []int{}
	json.Marshal(rows)
}
