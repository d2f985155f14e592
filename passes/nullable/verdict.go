package nullable

import "github.com/nulljsonlint/nulljsonlint/internal/suite/rule"

// What a package can be seen to do with a field.
const (
	encoded       = rule.FirstEvidence << iota
	sent          // by a codec that writes its nil as null
	sentUnguarded // with no test or assignment on the way
	sentNil       // a nil is seen to get there
	decoded
	loaded  // a call that is not known as a decoder fills it
	settled // nil is replaced or refused, or a custom JSON method has chosen it
	meant
	chosen // a branch decides whether it gets a value
	arm    // it is one of several alternatives
	tested
	touched
	consumed      // read outside its struct's methods
	usedUnguarded // by code that would panic on nil
	handed        // other modules are given it
)

// A question is what the verdict needs to know of a field's declaration.
type question struct {
	pointer, collection bool
	// public says that the package's exported types lead to the field.
	public, inMain bool
	// besideCodecs says that its package calls a codec, and so is more than a set of types for others.
	besideCodecs bool
	// column says that a database library has a tag on it.
	column bool
	// optional says that a marker lets the member be absent, and does not let it be null.
	optional bool
	// explained says that a comment gives the null a meaning.
	explained bool
	// wantsNoNull says that the policy takes every null off the wire.
	wantsNoNull bool
}

// handled reports whether the code keeps the nil off the wire, and from doing harm.
func (q question) handled(e rule.Evidence) bool {
	alwaysFilled := e.Has(rule.Filled) && !e.Has(rule.Unfilled) && (!q.column || !e.Has(loaded))
	switch {
	case e.Has(sent) && e.Has(settled):
		return !e.Has(sentNil) // a default is a policy only until a nil is seen to get around it
	case e.Has(sent):
		return !e.Has(sentUnguarded) || alwaysFilled && (!e.Has(decoded) || q.collection || !e.Has(usedUnguarded))
	case e.Has(encoded | settled), alwaysFilled && !e.Has(decoded):
		return true
	case q.optional && q.public:
		return false // a client sends it, however the package reads it
	case e.Has(usedUnguarded):
		return false
	case e.Has(tested) || !q.public:
		return true
	}
	// A decoded pointer that nothing looks at is left open, unless leftToCallers holds or there are no importers to get it.
	return e.Has(decoded|loaded) && (!q.pointer || e.Has(touched|rule.InProgram) || q.inMain)
}

// silences reports whether the evidence leaves nothing to report.
func (q question) silences(e rule.Evidence) bool {
	return q.handled(e) || q.isMeant(e) && !q.wantsNoNull || !q.optional && (q.neverJSON(e) || q.leftToCallers(e))
}

func (q question) isMeant(e rule.Evidence) bool {
	// Code that asks whether a pointer is nil, and puts nothing in its place, has given the nil a meaning.
	toldApart := q.pointer && e.Has(sent) && e.Has(tested) && !e.Has(settled)
	// So has code that is the only source of a value, and sets it only if there is something to say.
	leftOut := !q.collection && e.Has(chosen) && !e.Has(decoded|usedUnguarded) && (!q.column || !e.Has(loaded))
	// The literals of a row are often just the conditions of queries.
	isArm := e.Has(arm) && !q.column
	return !q.optional && (q.explained || e.Has(meant) || toldApart || leftOut || isArm)
}

func (q question) neverJSON(e rule.Evidence) bool {
	if q.inMain {
		e &^= rule.Partial // nothing imports it
	}
	isLeftOver := q.besideCodecs && e.Has(rule.InProgram) && e.NeverJSON()
	// A struct that is seen in another format, and at no codec, goes out of sight for that format too.
	servesOtherFormat := e.Has(rule.OtherFormat) && !e.Has(encoded|decoded)
	return e.TagsAreIdle() || isLeftOver || servesOtherFormat || e.Has(consumed) && e.NeverJSON()
}

// leftToCallers holds for a pointer in a reply, which is how a library tells its callers of a null.
func (q question) leftToCallers(e rule.Evidence) bool {
	return q.pointer && e.Has(handed) && (e.Has(decoded) || e.Has(loaded) && !q.column) && !e.Has(sent|usedUnguarded)
}
