package config

import (
	"errors"
	"flag"
	"strconv"
	"strings"
	"unicode"
)

// Bind defines the flags that every driver takes. A flag that is not given
// leaves its field unset. A Resolver checks the values.
func (v *Values) Bind(flags *flag.FlagSet) {
	v.bind(flags, perPackage)
	v.bind(flags, perProject)
}

// BindCommand defines the further flags of the standalone command.
func (v *Values) BindCommand(flags *flag.FlagSet) { v.bind(flags, perCommand) }

func (v *Values) bind(flags *flag.FlagSet, r reach) {
	for i := range keys {
		if k := &keys[i]; k.reach == r {
			usage := k.usage
			if k.shape == list {
				usage += " (comma-separated)"
			}
			flags.Var(&flagValue{k, v}, k.name, usage)
		}
	}
}

type flagValue struct {
	key    *key
	values *Values
}

func (f *flagValue) String() string {
	if f.key == nil { // package flag asks a zero value
		return ""
	}
	return strings.Join(f.key.get(f.values), ",")
}

func (f *flagValue) IsBoolFlag() bool { return f.key.shape == boolean }

func (f *flagValue) Set(arg string) error {
	switch f.key.shape {
	case boolean:
		on, err := strconv.ParseBool(arg)
		if err != nil {
			return errors.New("want true or false")
		}
		f.key.set(f.values, []string{strconv.FormatBool(on)})
	case list:
		items := append([]string{}, f.key.get(f.values)...)
		f.key.set(f.values, append(items, f.key.split(arg)...))
	case text:
		if arg == "" && f.key.choices != nil {
			return Unknown("value", arg, f.key.choices)
		}
		if arg == "" {
			f.values.cleared = append(f.values.cleared, f.key.name)
		}
		f.key.set(f.values, []string{arg})
	}
	return nil
}

// split reads a list that is written as one string.
func (k *key) split(joined string) []string {
	// The go command still takes build tags with spaces between them.
	separates := func(r rune) bool { return r == ',' || k.name == "tags" && unicode.IsSpace(r) }
	items := []string{}
	for item := range strings.FieldsFuncSeq(joined, separates) {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}
