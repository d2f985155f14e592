package jsonmodel

// A Behaviour is a set of the things that a call's options can switch on and off.
type Behaviour uint16

// The behaviours. V1 has all but the last, and v2 has none.
const (
	NilSliceAsNull Behaviour = 1 << iota
	NilMapAsNull
	LegacyOmitEmpty // omitempty goes by the Go value, not by its JSON
	LegacyMerge     // null keeps a value that cannot be nil, and a list's elements are decoded into again
	LegacyMethods   // a method with a pointer receiver needs an address
	LegacyString    // the string option quotes bools and strings too
	LegacyBytes     // a list of any type of bytes is base64
	ByteArrayAsArray
	DurationAsNumber
	LenientTypes // a malformed tag or a struct with nothing to export is no error
	OmitZeroFields

	NilAsNull     = NilSliceAsNull | NilMapAsNull
	V1Behaviour   = OmitZeroFields - 1
	AnyBehaviour  = V1Behaviour | OmitZeroFields
	showsNoFaults = AnyBehaviour &^ (NilAsNull | LegacyMerge | LegacyMethods)
)

// Options are what a call changes about its dialect. The three sets do not overlap.
type Options struct {
	On, Off Behaviour
	// Unsure differs between paths, or is set out of sight.
	Unsure Behaviour
}

func (o Options) touched() Behaviour { return o.On | o.Off | o.Unsure }

// Then applies later on top of o.
func (o Options) Then(later Options) Options {
	kept := ^later.touched()
	return Options{On: o.On&kept | later.On, Off: o.Off&kept | later.Off, Unsure: o.Unsure&kept | later.Unsure}
}

// Or returns what holds if either of two sets of options may be in force.
func (o Options) Or(other Options) Options {
	on, off := o.On&other.On, o.Off&other.Off
	return Options{On: on, Off: off, Unsure: (o.touched() | other.touched()) &^ (on | off)}
}

// Has reports whether the codec behaves in any of the given ways. What is
// unsure is settled in the way that gives the least to report.
func (c Codec) Has(b Behaviour) bool {
	var usual Behaviour
	if c.Dialect != V2 {
		usual = V1Behaviour
	}
	return (usual&^c.Options.touched()|c.Options.On|c.Options.Unsure&showsNoFaults)&b != 0
}

// Knows reports whether Has is sure of its answer.
func (c Codec) Knows(b Behaviour) bool { return c.Options.Unsure&b == 0 }

// In returns the codec as seen from a file with another language version.
func (c Codec) In(goVersion string) Codec {
	c.GoVersion = goVersion
	return c
}
