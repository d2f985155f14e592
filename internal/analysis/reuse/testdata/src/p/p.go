package p

import "sync"

type record struct{ N, M int }

var decode func(any) error

func exits(id int) {
	var r record
	for {
		decode(&r) // want `^local &r loop\(used zero value match\)$`
		println(r.N)
		if r.N == 0 {
			return
		}
		if r.N == 7 {
			return
		}
		if r.N == id {
			return
		}
	}
}

func operands() {
	var r record
	for {
		decode(&r) // want `^local &r loop\(value value used\)$`
		if r.N == 1 && r.M == 1 {
			return
		}
		if r.N == 2 {
			if r.M == 2 {
				return
			}
		}
		if r.N == 3 {
			println()
			if r.M == 3 {
				return
			}
		}
	}
}

func merged(n int) record {
	var r record
	for range n {
		decode(&r) // want `^local &r loop\(\) outlived$`
	}
	return r
}

func retried() {
	var r record
	for decode(&r) != nil { // want `^local &r$`
	}
}

func resetIfNeeded() {
	var r record
	for {
		decode(&r) // want `^local &r$`
		if r.M != 0 {
			r = record{}
		}
	}
}

func resetSkipped() {
	var r record
	for {
		decode(&r) // want `^local &r loop\(\)$`
		if r.M == 0 {
			continue
		}
		r = record{}
	}
}

func twice() {
	var r record
	decode(&r) // want `^local &r$`
	println(r.N)
	decode(&r) // want `^local &r repeated$`
	println(r.N)
}

func (r *record) load() {
	decode(r) // want `^given r$`
}

func lent() {
	var a, b record
	a.load()           // want `^local a$`
	(*record).load(&b) // want `^local &b$`
}

func captured() func() {
	var r record
	return func() {
		decode(&r) // want `^captured &r$`
	}
}

var pool sync.Pool

func pooled() {
	r := pool.Get().(*record)
	decode(r) // want `^pooled r dirty$`
	pool.Put(r)
}
