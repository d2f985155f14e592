package jsonmodel

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A TypoKind is a way to get an option wrong.
type TypoKind int

// The kinds of typo.
const (
	Misspelled    TypoKind = iota // json:"a, omitempty", json:"a,omit_empty"
	NilOption                     // json:"a,omitnil"
	InName                        // json:"omitempty", json:"a;omitempty"
	SpaceInName                   // json:"a ,omitempty"
	DashName                      // json:"-,omitempty"
	OutsideQuotes                 // json:"a",omitempty
	Unreadable                    // json: "a,omitempty"
	Format                        // json:"a,format:emitempty"
)

// A Typo is a json tag that does not say what its author meant.
type Typo struct {
	// Kind and Written describe the first mistake in the tag.
	Kind    TypoKind
	Written string
	// Repaired is the whole struct tag with every mistake mended.
	Repaired string
}

// FindTypo looks for options that are misspelled or out of place in the tag of
// the named field. It leaves alone those that resemble no standard one.
func FindTypo(structTag, fieldName string) (Typo, bool) {
	if !strings.Contains(structTag, "json") {
		return Typo{}, false
	}
	var m mender
	structTag = m.moveOptionsInside(m.makeReadable(structTag))
	pair, ok := jsonPair(structTag)
	if !ok {
		return Typo{}, false
	}
	value := m.mendValue(pair.Value, fieldName)
	if !m.found {
		return Typo{}, false
	}
	m.typo.Repaired = structTag[:pair.Start] + "json:" + strconv.Quote(value) + structTag[pair.End:]
	return m.typo, true
}

// A mender repairs a tag in steps, and remembers the first mistake.
type mender struct {
	typo  Typo
	found bool
}

func (m *mender) note(kind TypoKind, written string) {
	if !m.found {
		m.typo, m.found = Typo{Kind: kind, Written: written}, true
	}
}

func jsonPair(structTag string) (Pair, bool) {
	pairs, _ := SplitTag(structTag)
	for _, pair := range pairs {
		if pair.Key == "json" {
			return pair, ParseTag(structTag).Present
		}
	}
	return Pair{}, false
}

var (
	looseJSONKey = regexp.MustCompile(`(^|"[\s,;]*|\s+)(json\s*[:=]?\s*["']?([^"'\s:=]*,\s*omit(?:empty|zero)[\w,]*)["']?)(\s|$)`)
	strayOption  = regexp.MustCompile(`^[\s,;"]*((?i:omit_?empty|omit_?zero)|string)(:"(?:true)?"|"|\b)`)
	optionInName = regexp.MustCompile(`^(-|.*?)[^\pL\pN]*((?i:omit[ _-]?(?:empty|zero)))$|^(.*);\s*(string)$`)
)

// makeReadable mends a json key with an omit option that package reflect cannot find.
func (m *mender) makeReadable(structTag string) string {
	if ParseTag(structTag).Present || !strings.Contains(structTag, "omit") {
		return structTag
	}
	at := looseJSONKey.FindStringSubmatchIndex(structTag)
	if at == nil {
		return structTag
	}
	before, after := strings.TrimRight(structTag[:at[3]], " \t\r\n,;"), structTag[at[5]:]
	mended := strings.TrimLeft(before+" json:"+strconv.Quote(structTag[at[6]:at[7]])+after, " ")
	if _, rest := SplitTag(mended); rest != "" || !ParseTag(mended).Present {
		return structTag
	}
	m.note(Unreadable, structTag[at[4]:at[5]])
	return mended
}

func (m *mender) moveOptionsInside(structTag string) string {
	pair, ok := jsonPair(structTag)
	if !ok || pair.Value == "-" || pair.End == len(structTag) {
		return structTag
	}
	value, rest, between := pair.Value, structTag[pair.End:], ""
	// A bare option at the very end belongs to no other key, unless a comma joins it to one.
	if _, tail := SplitTag(rest); isOmitOption(tail) && strings.HasSuffix(rest, " "+tail) {
		between, rest = strings.TrimRight(strings.TrimSuffix(rest, tail), " "), " "+tail
	}
	for {
		match := strayOption.FindStringSubmatch(rest)
		// What goes on like a key, as in string:"x", belongs to someone else.
		if match == nil || !endsOption(rest[len(match[0]):]) || match[1] == OptionString && strings.HasPrefix(match[2], ":") {
			break
		}
		rest = rest[len(match[0]):]
		if option := squash(match[1]); !slices.Contains(strings.Split(value, ",")[1:], option) {
			m.note(OutsideQuotes, match[1])
			value = strings.TrimRight(value, ", ") + "," + option
		}
	}
	if value == pair.Value {
		return structTag
	}
	return structTag[:pair.Start] + "json:" + strconv.Quote(value) + between + rest
}

func endsOption(rest string) bool {
	return rest == "" || strings.ContainsAny(rest[:1], " ,;")
}

func (m *mender) mendValue(value, fieldName string) string {
	name, written := Tag{Value: value}.Parts()
	// A field called OmitEmpty may well have that key.
	for !strings.Contains(squash(fieldName), "omit") {
		key, option := cutOption(name)
		if option == "" {
			break
		}
		m.note(InName, name)
		// In "omitempty,id" the key and the option have changed places.
		if key == "" && len(written) == 1 && isPlainKey(written[0]) {
			key, written = written[0], nil
		}
		name, written = key, slices.Insert(written, 0, option)
	}
	if trimmed := strings.TrimRight(name, " "); trimmed != name && len(written) > 0 {
		m.note(SpaceInName, name)
		name = trimmed
	}
	options := m.mendOptions(written)
	if name == "-" && slices.ContainsFunc(options, isOmitOption) {
		m.typo, m.found = Typo{Kind: DashName, Written: value}, true
		return "-"
	}
	if name == "-" && len(options) == 0 && len(written) > 0 {
		return "-,"
	}
	return strings.Join(append([]string{name}, options...), ",")
}

// cutOption takes an option off the end of a name.
func cutOption(name string) (key, option string) {
	if word := squash(name); !strings.Contains(word, "om") && !strings.HasSuffix(word, OptionString) {
		return name, ""
	}
	if match := optionInName.FindStringSubmatch(name); match != nil {
		return match[1] + match[3], squash(match[2] + match[4])
	}
	if strings.HasPrefix(squash(name), "omit") && withinEdits(squash(name), OptionOmitEmpty, 1) {
		return "", OptionOmitEmpty
	}
	return name, ""
}

func isPlainKey(text string) bool {
	_, options := meaningOf(text)
	return options == nil && ValidName(text) && !strings.ContainsAny(text, ":= ") && text != OptionInline && text != OptionEmbed
}

func (m *mender) mendOptions(written []string) []string {
	var options []string
	add := func(option string) {
		if !slices.Contains(options, option) {
			options = append(options, option)
		}
	}
	for i, option := range written {
		if strings.HasPrefix(option, "format:") {
			m.note(Format, option)
			// The option comes last, and a quoted layout in it may hold commas.
			if strings.Count(option, "'") == 1 && i < len(written)-1 {
				break
			}
			continue
		}
		kind, meant := meaningOf(option)
		switch {
		case meant == nil, kind == NilOption && slices.ContainsFunc(written, isOmitOption):
			add(option)
		case !slices.ContainsFunc(meant, func(o string) bool { return !slices.Contains(written, o) }):
			add(option) // right, or harmless beside the right spelling
		default:
			m.note(kind, option)
			for _, option := range meant {
				add(option)
			}
		}
	}
	return options
}

func isOmitOption(option string) bool {
	return option == OptionOmitEmpty || option == OptionOmitZero
}

// meaningOf returns the standard options that the text resembles, if any.
func meaningOf(text string) (TypoKind, []string) {
	if word := squash(text); word == "omitnil" || word == "omitnull" {
		return NilOption, []string{OptionOmitZero}
	}
	if option := nearestOption(text); option != "" {
		return Misspelled, []string{option}
	}
	// Several options may be joined by something other than a comma.
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == ';' || r == '|' })
	if len(words) < 2 || !slices.ContainsFunc(words, isOmitOption) {
		return Misspelled, nil
	}
	return Misspelled, words
}

func nearestOption(text string) string {
	switch word := squash(text); {
	case word == OptionString, word == "strng", word == "stirng", word == "strign", word == "sting":
		return OptionString
	case word == "omitifempty", word == "omitemptytrue", withinEdits(word, OptionOmitEmpty, 2):
		return OptionOmitEmpty
	case word == "omitifzero", word == "omitzerotrue", withinEdits(word, OptionOmitZero, 1):
		return OptionOmitZero
	}
	return ""
}

// squash keeps the letters of text, in lower case.
func squash(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// withinEdits reports whether word is that few insertions, deletions, changes
// and swaps away from option. Words that negate or invert the option are not.
func withinEdits(word, option string, edits int) bool {
	if strings.HasPrefix(word, "no") || strings.HasPrefix(word, "emit") {
		return false
	}
	return canEdit(word, option, edits)
}

func canEdit(a, b string, edits int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" {
		return len(a)+len(b) <= edits
	}
	if edits == 0 {
		return false
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return swapped && canEdit(a[2:], b[2:], edits-1) ||
		canEdit(a[1:], b[1:], edits-1) || canEdit(a[1:], b, edits-1) || canEdit(a, b[1:], edits-1)
}
