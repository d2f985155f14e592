package calls

import (
	"encoding/json"
	"errors"
	"io"
	"os"
)

type User struct {
	Name string `json:"name"`
}

type Order struct {
	Buyer  *User   `json:"buyer"`
	Seller *User   `json:"seller"`
	Payer  *User   `json:"payer"`
	Agent  *User   `json:"agent"`
	Others []*User `json:"others"`
}

func read(r io.Reader, into any) error { return json.NewDecoder(r).Decode(into) }

func readBoxed(r io.Reader, into any) error { return json.NewDecoder(r).Decode(&into) }

func decode[T any](r io.Reader) (T, error) {
	var v T
	err := read(r, &v)
	return v, err
}

func unwrap[T any](r io.Reader) (*T, error) {
	var reply struct {
		Data T `json:"data"`
	}
	if err := read(r, &reply); err != nil {
		return nil, err
	}
	return &reply.Data, nil
}

func load(r io.Reader) (*Order, error) {
	order := &Order{}
	if err := read(r, order); err != nil {
		return nil, err
	}
	return order, nil
}

func greet(u *User) {
	println(u.Name) // want `the JSON \{\} or \{"buyer":null\} panics here: .u. is nil`
}

func (o Order) sellerName() string {
	return o.Seller.Name // want `the JSON \{\} or \{"seller":null\} panics here: o.Seller is nil`
}

type printer struct{ order *Order }

func newPrinter(order *Order) *printer { return &printer{order} }

func (p *printer) print() {
	println(p.order.Payer.Name) // want `the JSON \{\} or \{"payer":null\} panics here: p.order.Payer is nil`
}

func intoCallees(r io.Reader) {
	order, err := load(r)
	if err != nil {
		return
	}
	greet(order.Buyer)
	order.sellerName()
	func() {
		println(order.Agent.Name) // want `the JSON \{\} or \{"agent":null\} panics here: order.Agent is nil`
	}()
	newPrinter(order).print()
}

func generic(r io.Reader) {
	order, _ := decode[Order](r)
	println(order.Buyer.Name) // want `the JSON \{\} or \{"buyer":null\} panics here: order.Buyer is nil`
	pointer, _ := decode[*User](r)
	println(pointer.Name) // want `the JSON null panics here: .pointer. is nil`
	wrapped, _ := unwrap[Order](r)
	println(wrapped.Buyer.Name) // want `the JSON \{"data":\{\}\} or \{"data":\{"buyer":null\}\} panics here: wrapped.Buyer is nil`
	var boxed Order
	readBoxed(r, &boxed)
	println(boxed.Buyer.Name) // want `the JSON \{\} or \{"buyer":null\} panics here: boxed.Buyer is nil`
}

func each(r io.Reader, visit func(Order)) {
	for {
		var order Order
		if read(r, &order) != nil {
			return
		}
		visit(order)
	}
}

func handle[T any](serve func(*T)) func(io.Reader) {
	return func(r io.Reader) {
		var request T
		if read(r, &request) == nil {
			serve(&request)
		}
	}
}

func callbacks(r io.Reader) {
	each(r, func(order Order) {
		println(order.Buyer.Name) // want `the JSON \{\} or \{"buyer":null\} panics here: order.Buyer is nil`
	})
	handle(func(order *Order) {
		println(order.Seller.Name) // want `the JSON \{\} or \{"seller":null\} panics here: order.Seller is nil`
	})
}

var routes = map[string]func(io.Reader){"pay": handle(pay)}

func pay(order *Order) {
	println(order.Payer.Name) // want `the JSON \{\} or \{"payer":null\} panics here: order.Payer is nil`
}

func mapped[A, B any](in []A, f func(A) B) (out []B) {
	for _, a := range in {
		out = append(out, f(a))
	}
	return out
}

func buyers(r io.Reader) []string {
	orders, _ := decode[[]Order](r)
	return mapped(orders, func(o Order) string {
		return o.Buyer.Name // want `the JSON \[\{\}\] or \[\{"buyer":null\}\] panics here: o.Buyer is nil`
	})
}

type validator interface{ validate() error }

func readValid(r io.Reader, into any) error {
	if err := read(r, into); err != nil {
		return err
	}
	if v, ok := into.(validator); ok {
		return v.validate()
	}
	return nil
}

type careless struct {
	Buyer *User `json:"buyer"`
}

func (c *careless) validate() error {
	if c.Buyer.Name == "" { // want `the JSON \{\} or \{"buyer":null\} panics here: c.Buyer is nil`
		return errors.New("no name")
	}
	return nil
}

func (o *Order) validate() error {
	if o.Buyer == nil {
		return errors.New("no buyer")
	}
	return nil
}

func validated(r io.Reader) {
	readValid(r, &careless{})
	var order Order
	if readValid(r, &order) != nil {
		return
	}
	println(order.Buyer.Name)
	println(order.Seller.Name) // want `the JSON \{\} or \{"seller":null\} panics here: order.Seller is nil`
}

func validationIgnored(r io.Reader) {
	order, _ := decode[Order](r)
	_ = order.validate()
	println(order.Buyer.Name) // want `the JSON \{\} or \{"buyer":null\} panics here: order.Buyer is nil`
}

type custom struct {
	Buyer  *User `json:"buyer"`
	Seller *User `json:"seller"`
}

func (c *custom) UnmarshalJSON(data []byte) error {
	type plain custom
	if err := json.Unmarshal(data, (*plain)(c)); err != nil {
		return err
	}
	if c.Buyer == nil {
		c.Buyer = &User{}
	}
	return nil
}

func throughUnmarshaler(r io.Reader) {
	var v struct {
		Order custom `json:"order"`
	}
	read(r, &v)
	println(v.Order.Buyer.Name)
	println(v.Order.Seller.Name) // want `the JSON \{"order":\{\}\} or \{"order":\{"seller":null\}\} panics here: v.Order.Seller is nil`
}

// Everything from here on is correct.

func (o *Order) hasSeller() bool { return o.Seller != nil }

func (o *Order) payer() *User {
	if o == nil {
		return nil
	}
	return o.Payer
}

func (o *Order) fillIn() {
	if o.Agent == nil {
		o.Agent = &User{}
	}
}

func must(u *User) {
	if u == nil {
		fail()
	}
}

func fail() { os.Exit(1) }

func checked(r io.Reader) {
	order, _ := load(r)
	if err := order.validate(); err != nil {
		return
	}
	println(order.Buyer.Name)
	if order.hasSeller() {
		println(order.Seller.Name)
	}
	if order.payer() != nil {
		println(order.Payer.Name, order.payer().Name)
	}
	order.fillIn()
	println(order.Agent.Name)
	for _, other := range order.Others {
		must(other)
		println(other.Name)
	}
}

type checker struct{ failed bool }

func (c *checker) check(ok bool) { c.failed = c.failed || !ok }

func (o Order) problems() map[string]string {
	problems := map[string]string{}
	if o.Seller == nil {
		problems["seller"] = "required"
	}
	return problems
}

func checkedOtherwise(r io.Reader, judge func(Order) error) {
	order, _ := decode[Order](r)
	var c checker
	if c.check(order.Buyer != nil); c.failed {
		return
	}
	println(order.Buyer.Name)
	if len(order.problems()) > 0 {
		return
	}
	println(order.Seller.Name)
	if judge(order) != nil {
		return
	}
	println(order.Payer.Name)
}

func describe(order *Order, withBuyer bool) {
	if withBuyer {
		println(order.Buyer.Name)
	}
}

func notAskedFor(r io.Reader) {
	order, _ := load(r)
	describe(order, false)
}

func recovered(r io.Reader) (name string, err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("malformed")
		}
	}()
	order, err := decode[Order](r)
	return order.Buyer.Name, err
}

type node struct {
	Next *node `json:"next"`
}

func length(n *node) int {
	if n == nil {
		return 0
	}
	return 1 + length(n.Next)
}

func recursive(r io.Reader) {
	list, _ := decode[node](r)
	length(&list)
	for n := &list; n != nil; n = n.Next {
		println(n.Next == nil)
	}
}
