package local

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"log"
	"maps"
	"slices"
	"sort"
	"strings"
)

type Item struct {
	ID   int      `json:"id"`
	Tags []string `json:"tags"`
}

type Page struct {
	Items []int `json:"items"`
	Total int   `json:"total"`
}

func filtered(in []int) {
	var out []int // want `.out. is sent as null when .in. is empty; start it as \[\]int\{\}`
	for _, n := range in {
		if n > 0 {
			out = append(out, n)
		}
	}
	sort.Ints(out)
	log.Println(out)
	json.Marshal(out)
}

func sentTwice(in []int) {
	var out []int // want `Page.Items is sent as "items":null`
	for i := 0; i < len(in); i++ {
		out = append(out, in[i])
	}
	json.Marshal(Page{Items: out})
	json.Marshal(&Page{Items: out})
}

func leftOut() {
	for range strings.Fields("an unrelated loop") {
	}
	json.Marshal(Page{Total: 1}) // want `Page.Items is sent as "items":null because this literal leaves it out`
	json.Marshal(Page{Total: 2})
}

func zeroValue(in []int) {
	var page Page // want `Page.Items is sent as "items":null when .in. is empty`
	for _, n := range in {
		page.Items = append(page.Items, n)
	}
	json.Marshal(&page)
}

func inElements(ids []int) {
	items := make([]Item, 0, len(ids))
	for _, id := range ids {
		items = append(items, Item{ID: id}) // want `Item.Tags is sent as \[\{"tags":null\}\] because this literal leaves it out`
	}
	json.Marshal(items)
}

func inMapLiteral(in []int) {
	var evens []int // want `.evens. is sent as "evens":null when .in. is empty`
	for _, n := range in {
		evens = append(evens, n*2)
	}
	json.Marshal(map[string]any{"count": len(in), "evens": evens})
}

func oneBranch(wanted bool) {
	var index map[string]int // want `.index. is sent as null when nothing is put in it`
	if wanted {
		index = map[string]int{}
	}
	json.Marshal(index)
}

func collected(m map[string]int) {
	json.Marshal(slices.Sorted(maps.Keys(m))) // want `slices.Sorted finds nothing`
}

func copied(in []int) {
	json.Marshal(append([]int(nil), in...)) // want `this nil slice is sent as null when .in. is empty`
}

func clonedNil(in []int) {
	var out []int // want `is sent as null`
	for _, n := range in {
		out = append(out, n)
	}
	json.Marshal(slices.Clone(out))
}

func grouped(items []Item, rows map[int]string) {
	tags := map[int][]string{}
	for id, tag := range rows {
		tags[id] = append(tags[id], tag)
	}
	for _, item := range items {
		json.Marshal(Item{ID: item.ID, Tags: tags[item.ID]}) // want `when the map has no list for that key`
	}
}

func rangeOverFunc(m map[string]int) {
	var keys []string // want `.keys. is sent as null when nothing is put in it`
	for key := range maps.Keys(m) {
		keys = append(keys, key)
	}
	json.Marshal(keys)
}

func callback(each func(func(int))) {
	var all []int // want `.all. is sent as null when nothing is put in it`
	each(func(n int) { all = append(all, n) })
	json.Marshal(all)
}

func omitEmptyOnAny(in []int) {
	var out []int // want `is sent as "data":null`
	for _, n := range in {
		out = append(out, n)
	}
	json.Marshal(struct {
		Data any `json:"data,omitempty"`
	}{out})
}

func madeElements(ids []int, tags map[int]string) {
	items := make([]Item, len(ids)) // want `Item.Tags is sent as \[\{"tags":null\}\] when an element gets none`
	for i, id := range ids {
		items[i].ID = id
	}
	for i, tag := range tags {
		items[i].Tags = append(items[i].Tags, tag)
	}
	json.Marshal(items)
}

func untagged() {
	json.Marshal(struct{ Names []string }{}) // want `.Names. is sent as "Names":null because this literal leaves it out`
}

var visits []string // want `.visits. is sent as null when nothing has been appended to .visits.`

func visit(name string) { visits = append(visits, name) }
func listVisits()       { json.Marshal(visits) }

type inbox struct {
	letters []string // want `.letters. is sent as null when nothing has been appended to .letters.`
}

func (b *inbox) Add(letter string) { b.letters = append(b.letters, letter) }
func (b *inbox) Print()            { json.Marshal(b.letters) }

// Everything from here on is correct.

var seeded []string

func init()         { seed("first") }
func seed(s string) { seeded = append(seeded, s) }
func listSeeded()   { json.Marshal(seeded) }

func guarded(in []int) {
	var out []int
	for _, n := range in {
		out = append(out, n)
	}
	if out == nil {
		out = []int{}
	}
	json.Marshal(out)
}

func guardedByLength(in []int) {
	var page Page
	for _, n := range in {
		page.Items = append(page.Items, n)
	}
	if n := len(page.Items); n > 0 {
		json.Marshal(page)
	}
}

func sourceNotEmpty(in []int, m map[int]bool) {
	if len(in) == 0 || len(m) < 1 {
		return
	}
	var out, keys []int
	for _, n := range in {
		out = append(out, n)
	}
	for key := range m {
		keys = append(keys, key)
	}
	json.Marshal([][]int{out, keys})
	json.Marshal(slices.Sorted(maps.Keys(m)))
}

var colours = []string{"red", "green"}

func fixedSources(text string) {
	var a, b, c, d []string
	for _, s := range []string{"x", "y"} {
		a = append(a, s)
	}
	for _, s := range strings.Split(text, ",") {
		b = append(b, s)
	}
	for _, s := range colours {
		c = append(c, s)
	}
	for range 3 {
		d = append(d, text)
	}
	json.Marshal([][]string{a, b, c, d, slices.Concat(colours, strings.Fields(text))})
}

func flagged(in []int) {
	var out []int
	found := false
	for _, n := range in {
		if n > 0 {
			out, found = append(out, n), true
		}
	}
	if found {
		json.Marshal(out)
	}
}

func counted(in []int) {
	var out []int
	count := 0
	for _, n := range in {
		out = append(out, n)
		count++
	}
	if count == 0 {
		return
	}
	json.Marshal(out)
}

func sameCondition(verbose bool) {
	var details []string
	if verbose {
		details = []string{"a"}
	}
	log.Println("working")
	if verbose {
		json.Marshal(details)
	}
}

type kind int

func everyKind(k kind) {
	var out []int
	switch k {
	case 0:
		out = []int{0}
	case 1:
		out = []int{1}
	}
	json.Marshal(out)
}

func filledAfterAppend(ids []int) {
	items := []*Item{}
	for _, id := range ids {
		item := &Item{ID: id}
		items = append(items, item)
		item.Tags = []string{}
	}
	json.Marshal(items)
}

func filledInSecondLoop(ids []int) {
	items := []Item{}
	for _, id := range ids {
		items = append(items, Item{ID: id})
	}
	for i := range items {
		if items[i].Tags == nil {
			items[i].Tags = []string{}
		}
	}
	json.Marshal(items)
}

func filledThroughAlias() {
	page := &Page{}
	outer := struct{ Page *Page }{page}
	page.Items = []int{}
	json.Marshal(outer)
}

func filledByUnknown(load func(*Page)) {
	var page Page
	load(&page)
	json.Marshal(page)
}

func filledByClosure(view func(func() error) error) {
	var out []int
	if view(func() error { out = make([]int, 0); return nil }) != nil {
		return
	}
	json.Marshal(out)
}

func exitsFirst(in []int) {
	var out []int
	for _, n := range in {
		out = append(out, n)
	}
	if len(out) == 0 {
		die("nothing")
	}
	json.Marshal(out)
}

func die(why string) { log.Fatal(why) }

type reply struct {
	Items []int  `json:"items"`
	Error string `json:"error,omitempty"`
}

func onlyWithError(text string, work func() error) {
	if text == "" {
		json.Marshal(reply{Error: "no text"})
	}
	if err := work(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		json.Marshal(Page{Total: -1})
	}
}

func declared() {
	json.Marshal(struct {
		A []int `json:"a,omitempty"`
		B []int `json:"b,omitzero"`
		C []int `json:"c" nullable:"true"`
		// +nullable
		D []int `json:"d"`
		E []int `json:"-"`
		F json.RawMessage
		g []int
	}{})
}

func groupsAreNeverEmpty(groups map[string][]int) {
	for _, group := range groups {
		var out []int
		for _, n := range group {
			out = append(out, n)
		}
		json.Marshal(out)
	}
}

type Filter struct{ Kinds []string }

func (f Filter) String() string {
	text, _ := json.Marshal(f)
	return string(text)
}

func neverRead() (int, [sha256.Size]byte, string) {
	text, _ := json.Marshal(Filter{})
	return len(text), sha256.Sum256(text), Filter{}.String()
}

func madeAndFilled(given []Item) {
	items, rows := make([]Item, len(given)), make([][]string, 2)
	for i, item := range given {
		items[i] = item
	}
	rows[0], rows[1] = []string{}, []string{}
	json.Marshal([]any{items, rows, make([]Item, 0, 8)})
}

func textRepaired() []byte {
	var none []int
	text, _ := json.Marshal(none)
	if string(text) == "null" {
		return []byte("[]")
	}
	return text
}

func overwrittenKey(in []int) {
	var out []int
	for _, n := range in {
		out = append(out, n)
	}
	body := map[string]any{"items": out}
	if len(out) == 0 {
		body["items"] = []int{}
	}
	json.Marshal(body)
}
