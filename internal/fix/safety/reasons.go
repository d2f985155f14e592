package safety

import (
	"cmp"
)

// meantNull finds code that gives the null of a field a meaning.
func (j *Judge) meantNull(q Query) Verdict {
	for _, field := range q.fields {
		r := j.fieldReach(field, itself)
		v := cmp.Or(
			because(j.nilWrites[field], "the code writes nil to the field on purpose"),
			because(r.signs[testsList], "the code tests the field for nil, so nil and empty mean different things"),
			j.nilUnchecked(field),
		)
		if v.Safe() && q.effects.has(FillsNull) {
			v = cmp.Or(j.readBack(field), j.twinTestsNil(field))
		}
		if !v.Safe() {
			return v
		}
	}
	return Verdict{}
}

// readBack finds code that decodes what was sent, and would no longer get nil.
func (j *Judge) readBack(field nodeID) Verdict {
	r := j.structReach(field)
	if !r.met(isDecoded) || !r.met(isEncoded) {
		return Verdict{}
	}
	r = j.fieldReach(field, itself)
	return cmp.Or(
		because(r.signs[testsPointer], "the value is read back and tested for nil"),
		because(r.signs[comparesDeeply], "the value is read back and compared by %s"),
	)
}

func (j *Judge) updateBody(q Query) Verdict {
	r := j.reachOf(q.subjects...)
	s, is := r.signs[updates], "it is the body of an update"
	if s == nil && (r.met(requested) || r.met(isEncoded) && !r.met(responded)) {
		s, is = r.signs[updating], "it may be the body of an update"
	}
	switch onlyDecoded := j.whole && r.met(isDecoded) && !r.met(isEncoded) && !r.met(requested); {
	case s == nil, onlyDecoded:
		return Verdict{}
	case q.effects.has(FillsNull):
		return because(s, is+", where a value in place of null can delete data")
	case !q.effects.has(OmitsNull):
		return because(s, is+", where what is sent decides what changes")
	case len(q.fields) == 1 && j.serverIgnoresNull(q.fields[0]):
		return Verdict{}
	}
	return because(s, is+", where null may be what clears the value")
}

func (j *Judge) decodedOver(q Query) Verdict {
	for _, field := range q.fields {
		v := because(j.fieldReach(field, prefilled).signs[merged], "the type is decoded over an existing value, which an absent member leaves as it is")
		if v.Safe() && q.effects.has(OmitsNull|Rewrites) {
			v = j.twinSeesAbsence(field)
		}
		if !v.Safe() {
			return v
		}
	}
	return Verdict{}
}

// fixedText finds code that depends on how the JSON is spelled.
func (j *Judge) fixedText(q Query) Verdict {
	r := j.reachOf(q.subjects...)
	return cmp.Or(
		because(r.signs[hashed], "the JSON is hashed or signed"),
		because(r.signs[comparesText], "the JSON is compared as text"),
		because(r.signs[inspected], "the JSON is read back into a map, whose entries would change"),
		j.pinned(q),
	)
}

func (j *Judge) stillDecoded(q Query) Verdict {
	return because(j.reachOf(q.subjects...).signs[isDecoded], "the type is decoded, and what is accepted today would be refused or ignored")
}

// toldFromEmpty finds code that can tell a value from the nil that it replaces.
func (j *Judge) toldFromEmpty(q Query) Verdict {
	if len(q.nils) == 0 {
		return Verdict{Reason: "where the value goes cannot be followed"}
	}
	r := j.reachOf(q.nils...)
	return cmp.Or(
		because(r.signs[testsList], "the value is compared with nil"),
		because(r.signs[testsPointer], "the value is compared with nil"),
		because(r.signs[comparesDeeply], "%s can tell the nil from an empty value"),
		because(r.signs[reflects], "%s may tell the nil from an empty value"),
		because(cmp.Or(r.signs[escapes], r.signs[dispatched]), "the value reaches %s, which may tell nil from empty"),
		because(r.signs[exported], "packages that this tool does not see may tell the nil from an empty value"),
		j.namedUnchecked(j.packageIn[q.dir], r.names),
	)
}

// neededType finds code that may not work with a wrapper in the field.
func (j *Judge) neededType(q Query) Verdict {
	for _, field := range q.fields {
		r, info := j.structReach(field), j.nodes[field].field
		v := cmp.Or(
			because(r.signs[exported], "the field is exported, and its importers, which this tool does not see, may no longer compile"),
			because(cmp.Or(r.signs[reflects], r.signs[escapes], r.signs[dispatched]), "the type reaches %s, which may not understand the wrapper"),
		)
		if v.Safe() && (info == nil || info.mayHoldText) {
			v = because(r.signs[unescaped], "%s does not escape HTML inside a wrapper, and writes a nil Map as null")
		}
		if !v.Safe() {
			return v
		}
	}
	return Verdict{}
}

// neededTag finds code that may not work with another tag on the field.
func (j *Judge) neededTag(q Query) Verdict {
	v := j.breaksTwin(q)
	if s := j.reachOf(q.subjects...).signs[reflects]; v.Safe() && s != nil && j.readsOptions {
		v = because(s, "the type reaches %s, and the code reads the omit options of tags")
	}
	return v
}

func (j *Judge) omitZeroIgnored(q Query) Verdict {
	return because(j.reachOf(q.subjects...).signs[ignoresOmitZero], "the value reaches %s, which ignores omitzero")
}

// unknownReader finds a library that gets the value itself, and so its tags and its JSON.
func (j *Judge) unknownReader(q Query) Verdict {
	r := j.reachOf(q.subjects...)
	s := cmp.Or(r.visible[escapes], r.visible[dispatched])
	if q.effects.has(Retags) {
		return because(s, "the type reaches %s, which may derive a schema or validation from the tag")
	}
	return because(s, "the value reaches %s, which may depend on its JSON")
}
