package exemptions

import "encoding/json"

type mux struct{}

func (m *mux) route(add func(*mux)) { add(m) }

var handlers []func(string)

func (m *mux) handle(handler func(string)) { handlers = append(handlers, handler) }

type fake struct {
	seeded []string
	posted []string // want `nothing has been appended to .posted.`
}

func NewFake(m *mux) *fake {
	f := &fake{}
	m.route(func(*mux) { f.seeded = append(f.seeded, "a") })
	m.handle(func(name string) { f.posted = append(f.posted, name) })
	return f
}

func (f *fake) List() {
	json.Marshal(f.seeded)
	json.Marshal(f.posted)
}
