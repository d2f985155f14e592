package carried

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"slices"

	"nilderef/wired/spec"
)

func SometimesFilled(r *http.Request, batch bool) {
	var sometimes, thisTime, always spec.Body
	json.NewDecoder(r.Body).Decode(&sometimes)
	sometimes.FillFor(batch)
	println(sometimes.Owner.Name) // want `sometimes.Owner is nil`
	json.NewDecoder(r.Body).Decode(&thisTime)
	thisTime.FillFor(true)
	println(thisTime.Owner.Name)
	json.NewDecoder(r.Body).Decode(&always)
	always.Fill()
	println(always.Owner.Name)
}

type order struct {
	Buyer  *spec.Owner `json:"buyer"`
	Seller *spec.Owner `json:"seller"`
}

func onOrder(o *order) {
	if o.Seller != nil {
		println(o.Seller.Name)
	}
	println(o.Buyer.Name) // want `o.Buyer is nil`
}

func Listen(raw []byte) { spec.Subscribe(raw, onOrder) }

type (
	rawKey     struct{}
	checkedKey struct{}
	laterKey   struct{}
)

func Decoding(r *http.Request) (context.Context, error) {
	var raw, checked, later order
	json.NewDecoder(r.Body).Decode(&raw)
	json.NewDecoder(r.Body).Decode(&checked)
	json.NewDecoder(r.Body).Decode(&later)
	if checked.Buyer == nil {
		return nil, errors.New("no buyer")
	}
	ctx := context.WithValue(r.Context(), rawKey{}, &raw)
	ctx = context.WithValue(ctx, checkedKey{}, &checked)
	return context.WithValue(ctx, laterKey{}, &later), nil
}

func Validating(ctx context.Context) error {
	if ctx.Value(laterKey{}).(*order).Buyer == nil {
		return errors.New("no buyer")
	}
	return nil
}

func Handling(ctx context.Context) {
	println(ctx.Value(rawKey{}).(*order).Buyer.Name) // want `Buyer is nil`
	println(ctx.Value(checkedKey{}).(*order).Buyer.Name)
	println(ctx.Value(laterKey{}).(*order).Buyer.Name)
}

func Collected(r *http.Request) {
	var byID map[string]order
	json.NewDecoder(r.Body).Decode(&byID)
	for _, o := range slices.Collect(maps.Values(byID)) {
		println(o.Buyer.Name) // want `o.Buyer is nil`
	}
}

func Mended(r *http.Request) {
	var byID map[string]*spec.Body
	json.NewDecoder(r.Body).Decode(&byID)
	for body := range maps.Values(byID) {
		if body == nil {
			return
		}
		body.Fill()
	}
	for _, body := range slices.Collect(maps.Values(byID)) {
		println(body.Owner.Name)
	}
}

type stage struct{ orders chan order }

var unsifted, sifted = &stage{make(chan order)}, &stage{make(chan order)}

func Enqueue(r *http.Request) {
	var o order
	json.NewDecoder(r.Body).Decode(&o)
	unsifted.orders <- o
}

func Sift() {
	if o := <-unsifted.orders; o.Buyer != nil {
		sifted.orders <- o
	}
}

func Ship() {
	o := <-sifted.orders
	println(o.Buyer.Name)
	println(o.Seller.Name) // want `o.Seller is nil`
}
