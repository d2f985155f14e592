package loops

import "encoding/json"

func (e *Event) show() { println(e.Note) }

func (e *Event) load(line []byte) { json.Unmarshal(line, e) }

func ResetsIndirectly(lines [][]byte) {
	var a, b Event
	forget := a.Reset
	var resetter interface{ Reset() } = &b
	for _, line := range lines {
		forget()
		resetter.Reset()
		json.Unmarshal(line, &a)
		json.Unmarshal(line, &b)
		println(a.Note, b.Note)
	}
}

func ReadsThroughInterface(lines [][]byte) {
	var e Event
	var shower interface{ show() } = &e
	for _, line := range lines {
		json.Unmarshal(line, &e) // want `e.Note`
		shower.show()
	}
}

func MethodExpression(lines [][]byte) {
	var e Event
	for _, line := range lines {
		(*Event).load(&e, line) // want `^e is reused, so e.Note`
		e.show()
	}
}

func WaitsInSteps(fetch func() []byte) {
	var job Job
	for {
		json.Unmarshal(fetch(), &job)
		if !job.Done {
			continue
		}
		if job.Result != "" {
			return
		}
	}
}
