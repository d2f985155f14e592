package helpers

import (
	"encoding/json"
	"errors"
	"io"
	"reflect"
)

type page[T any] struct {
	Items []T `json:"items"`
}

type envelope struct {
	Data any `json:"data"`
}

func write(w io.Writer, v any)         { json.NewEncoder(w).Encode(v) }
func writeOK(w io.Writer, v any)       { write(w, envelope{Data: v}) }
func writeKeyed(w io.Writer, v any)    { write(w, map[string]any{"result": v}) }
func writeAs[T any](w io.Writer, v T)  { write(w, v) }
func writeInts(w io.Writer, all []int) { write(w, page[int]{Items: all}) }
func wrap(v any) envelope              { return envelope{v} }

func writeSwitched(w io.Writer, v any) {
	switch v := v.(type) {
	case nil:
	case io.Reader:
		io.Copy(w, v)
	default:
		write(w, v)
	}
}

var marshal = json.Marshal

func throughHelpers(w io.Writer) {
	var a []int // want `.a. is sent as null when nothing is put in it`
	write(w, a)
	var b []int // want `.b. is sent as "data":null when nothing is put in it`
	writeOK(w, b)
	var c []int // want `.c. is sent as "result":null when nothing is put in it`
	writeKeyed(w, c)
	var d []int // want `.d. is sent as null when nothing is put in it`
	writeAs(w, d)
	var e []int // want `page.Items is sent as "items":null`
	writeInts(w, e)
	var f []int // want `.f. is sent as "data":null when nothing is put in it`
	write(w, wrap(f))
	var g []int // want `.g. is sent as null when nothing is put in it`
	marshal(g)
	var h []int // want `.h. is sent as null when nothing is put in it`
	encode := json.NewEncoder(w).Encode
	encode(h)
	var i []int // want `.i. is sent as null: a nil slice in an interface is not == nil, so it passes the test meant to catch it`
	writeSwitched(w, i)
}

func search(query string) ([]string, error) {
	if query == "" {
		return nil, nil // want `this nil slice is sent as null`
	}
	if len(query) > 100 {
		return nil, errors.New("too long")
	}
	return []string{query}, nil
}

var errNoRows = errors.New("no rows")

func find(query func() error) ([]string, error) {
	if err := query(); err != nil {
		if errors.Is(err, errNoRows) {
			return nil, nil // want `this nil slice is sent as null`
		}
		return nil, err
	}
	return []string{}, nil
}

func deferred(rows []string, done func()) (names []string, err error) { // want `.names. is sent as null when .rows. is empty`
	defer done()
	for _, row := range rows {
		names = append(names, row)
	}
	return
}

func mapped[A, B any](in []A, f func(A) B) []B {
	var out []B // want `.out. is sent as null when .in. is empty`
	for _, a := range in {
		out = append(out, f(a))
	}
	return out
}

type store interface{ names() []string }

type memory struct{ rows []string }

func (m *memory) names() []string {
	if len(m.rows) == 0 {
		return nil // want `this nil slice is sent as null`
	}
	return m.rows
}

func newStore() store { return &memory{} }

type builder struct{ list []int }

func (b *builder) add(all []int) {
	for _, n := range all {
		b.list = append(b.list, n)
	}
}

func throughResults(w io.Writer, text string, rows []string, all []int, s store) {
	if found, err := search(text); err == nil {
		write(w, found)
	}
	found, _ := find(nil)
	write(w, found)
	names, _ := deferred(rows, nil)
	write(w, names)
	write(w, mapped(rows, func(s string) int { return len(s) }))
	write(w, s.names())
	b := &builder{} // want `.list. is sent as null when .all. is empty`
	b.add(all)
	write(w, b.list)
}

func serve(w io.Writer, query string, handler func(string) (any, error)) {
	if v, err := handler(query); err == nil {
		write(w, v)
	}
}

func route(w io.Writer, text string) {
	serve(w, text, func(query string) (any, error) {
		var hits []string // want `.hits. is sent as null when nothing is put in it`
		if query != "" {
			hits = append(hits, query)
		}
		return hits, nil
	})
}

type Board struct{ tasks map[string][]string }

func (b *Board) Add(user, task string) { b.tasks[user] = append(b.tasks[user], task) }

func (b *Board) Show(w io.Writer, user string) {
	write(w, b.tasks[user]) // want `when the map has no list for that key`
	for name := range b.tasks {
		write(w, b.tasks[name])
	}
}

type querier interface {
	Select(dest any, query string) error
}

func scanAll(dest any, rows []string) {
	list := reflect.ValueOf(dest).Elem()
	for _, row := range rows {
		list.Set(reflect.Append(list, reflect.ValueOf(row)))
	}
}

func scanned(w io.Writer, db querier, rows []string) {
	var selected []string // want `.selected. is sent as null when the query finds no rows`
	if db.Select(&selected, "SELECT name FROM users") == nil {
		write(w, selected)
	}
	var appended []string // want `.appended. is sent as null when the query finds no rows`
	scanAll(&appended, rows)
	write(w, appended)
	made := []string{}
	scanAll(&made, rows)
	write(w, made)
}

type wire struct{ Parts []string }

func (v wire) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Parts []string `json:"parts"`
	}{v.Parts})
}

func throughMarshaler(w io.Writer) {
	write(w, []wire{{}}) // want `.Parts. is sent as \[\{"parts":null\}\] because this literal leaves it out`
}

func column(v any) []byte {
	if v == nil {
		return nil
	}
	text, _ := json.Marshal(v)
	return text
}

func typedNil(known bool) {
	var before *envelope // want `.before. is sent as null: a nil pointer in an interface is not == nil, so it passes the test meant to catch it`
	if known {
		before = &envelope{}
	}
	column(before)
}

// Everything from here on is correct.

func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

func (p *page[T]) normalise() { p.Items = orEmpty(p.Items) }

func writeNormalised(w io.Writer, v any) {
	if value := reflect.ValueOf(v); value.Kind() == reflect.Slice && value.IsNil() {
		v = []any{}
	}
	write(w, v)
}

func lookUp(key string) ([]int, bool) {
	if key == "" {
		return nil, false
	}
	return []int{}, true
}

func failing(work func() error, wrap func(error) error) (out []int, err error) {
	defer work()
	if err := work(); err != nil {
		return nil, wrap(err)
	}
	return []int{}, nil
}

func some(all bool) []int {
	if !all {
		return nil
	}
	return []int{1}
}

func keepNil(in []int) []int {
	if in == nil {
		return nil
	}
	return make([]int, len(in))
}

func double(in []int) (out []int) {
	for _, n := range in {
		out = append(out, 2*n)
	}
	return out
}

func firstError(rows func(func(error) bool)) ([]int, error) {
	for err := range rows {
		if err != nil {
			return nil, err
		}
	}
	return []int{}, nil
}

func lengths(in []int) []int { return make([]int, len(in)) }

type query struct{ counted bool }

func (q *query) withCounts() *query { q.counted = true; return q }

func (q *query) counts() []int {
	if !q.counted {
		return nil
	}
	return []int{}
}

type selfMade struct{ Parts []string }

func (v selfMade) MarshalJSON() ([]byte, error) { return json.Marshal(orEmpty(v.Parts)) }

func correct(w io.Writer, key string, given []int, vector []float64, q *query) {
	var none []int
	write(w, orEmpty(none))
	writeNormalised(w, none)
	p := page[int]{}
	p.normalise()
	write(w, p)
	if found, ok := lookUp(key); ok {
		write(w, found)
	}
	out, _ := failing(nil, nil)
	write(w, out)
	write(w, some(true))
	write(w, keepNil(given))
	write(w, double([]int{1, 2}))
	if len(given) > 0 {
		write(w, double(given))
	}
	write(w, q.withCounts().counts())
	write(w, selfMade{})
	if rows, err := firstError(nil); err == nil {
		write(w, rows)
	}
	if len(given) > 0 {
		write(w, double(lengths(given)))
	}
	write(w, append([]float64(nil), vector...)) // want `this nil slice is sent as null when .vector. is empty`
	var nothing *envelope
	write(w, nothing)
}

func even(n int) []int {
	if n == 0 {
		return []int{}
	}
	return odd(n - 1)
}

func odd(n int) []int { return even(n - 1) }

type tree struct {
	Children []*tree `json:"children,omitempty"`
}

func recursive(w io.Writer, n int) {
	write(w, even(n))
	write(w, &tree{Children: []*tree{{}}})
}
