package config

import (
	"encoding/binary"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"
)

var testRules = []RuleName{"nilderef", "nullable", "tristate"}

const everyKey = `# réglages
preset: strict
enable: [tristate]
disable: nullable, nilderef
policy: null
unsafe-fixes: true
unlikely: true
dialect: v2
wrappers: example.com/m/nulljson
test: yes
encoders:
  - example.com/web.Reply:1
decoders:
  - (*example.com/web.Request).Read
exclude: ["*_gen.go", données]
tags: linux integration
format: sarif
baseline: known.txt
write-baseline: new.txt
prune-baseline: true
fix: false
diff: true
overrides:
  - packages: &old [./legacy/...]
    preset: bugs
  - packages: *old
    test: false
`

var everyValue = Values{
	Preset: PresetStrict, Enable: []RuleName{"tristate"}, Disable: []RuleName{"nullable", "nilderef"},
	Policy: PolicyNull, UnsafeFixes: new(true), Unlikely: new(true), Dialect: "v2", Wrappers: "example.com/m/nulljson", Test: new(true),
	Encoders: []string{"example.com/web.Reply:1"}, Decoders: []string{"(*example.com/web.Request).Read"},
	Exclude: []string{"*_gen.go", "données"}, Tags: []string{"linux", "integration"}, Format: FormatSARIF,
	Baseline: "known.txt", WriteBaseline: "new.txt", PruneBaseline: new(true), Fix: new(false), Diff: new(true),
	Overrides: []Override{
		{[]string{"./legacy/..."}, Values{Preset: PresetBugs}},
		{[]string{"./legacy/..."}, Values{Test: new(false)}},
	},
}

func TestEveryFieldOfValuesHasAKey(t *testing.T) {
	for field, value := range reflect.ValueOf(everyValue).Fields() {
		if field.IsExported() && value.IsZero() {
			t.Errorf("everyKey does not set %s", field.Name)
		}
	}
}

func encodeUTF16(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestFileAsPeopleSaveIt(t *testing.T) {
	const mark = "\uFEFF"
	crlf := strings.ReplaceAll(everyKey, "\n", "\r\n")
	for name, content := range map[string]string{
		"clean":                 everyKey,
		"no final line end":     strings.TrimSpace(everyKey),
		"document markers":      "---\n" + everyKey + "---\n",
		"CRLF":                  crlf,
		"CR":                    strings.ReplaceAll(everyKey, "\n", "\r"),
		"byte-order mark":       mark + crlf,
		"UTF-16LE":              encodeUTF16(mark+crlf, binary.LittleEndian),
		"UTF-16BE":              encodeUTF16(mark+everyKey, binary.BigEndian),
		"UTF-16LE with no mark": encodeUTF16(crlf, binary.LittleEndian),
		"UTF-16BE with no mark": encodeUTF16(crlf, binary.BigEndian),
	} {
		t.Run(name, func(t *testing.T) {
			got, err := parseFile("f.yaml", []byte(content), testRules)
			if err != nil || !reflect.DeepEqual(got, everyValue) {
				t.Errorf("got %+v, %v\nwant %+v", got, err, everyValue)
			}
		})
	}
}

func TestFileThatSaysNothing(t *testing.T) {
	for _, content := range []string{"", "\uFEFF", "# later\n", "---\n", "{}", "enable:\npolicy:\noverrides:\n"} {
		if got, err := parseFile("f.yaml", []byte(content), testRules); err != nil || !reflect.DeepEqual(got, Values{}) {
			t.Errorf("%q: got %+v, %v", content, got, err)
		}
	}
}

func TestMergeKeys(t *testing.T) {
	const content = "overrides:\n- &a {packages: a, preset: bugs, policy: zero}\n- <<: [*a, {policy: omit, test: true}]\n  packages: b\n"
	want := Override{[]string{"b"}, Values{Preset: PresetBugs, Policy: PolicyZero, Test: new(true)}}
	if got, err := parseFile("f.yaml", []byte(content), testRules); err != nil || !reflect.DeepEqual(got.Overrides[1], want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestFileErrors(t *testing.T) {
	for _, test := range []struct{ content, want string }{
		{"test: true\npresets: bugs", `f.yaml:2: unknown key "presets"; did you mean "preset"?`},
		{"Write_Baseline: x", `f.yaml:1: unknown key "Write_Baseline"; did you mean "write-baseline"?`},
		{"preset: bgus", `f.yaml:1: preset: unknown value "bgus"; did you mean "bugs"?`},
		{"format: xml", `f.yaml:1: format: unknown value "xml"; the nearest is "text", out of text, json, sarif, github`},
		{"enable:\n- nullable\n- nil-deref", `f.yaml:3: enable: unknown rule "nil-deref"; did you mean "nilderef"?`},
		{"test: ture", `f.yaml:1: test: unknown value "ture"; did you mean "true"?`},
		{"test: [true]", `f.yaml:1: test: want true or false`},
		{"preset: [bugs]", `f.yaml:1: preset: want one value`},
		{"enable: {nullable: true}", `f.yaml:1: enable: want a list of strings`},
		{"exclude:\n-\n", `f.yaml:2: exclude: the value is empty`},
		{"enable: [nullable]\ndisable: [nullable]", `f.yaml: disable: rule "nullable" is enabled as well`},
		{"test: true\ntest: false", `f.yaml:2: key "test" is given twice`},
		{"- preset", `f.yaml:1: want keys with values, such as "preset: bugs"`},
		{"test: true\n---\nfix: true", `f.yaml:2: a second YAML document; want all settings in one`},
		{"test: true\n# r\xe9glages", `f.yaml:2: the text is not UTF-8; save the file as UTF-8`},
		{"enable: [", `f.yaml:1: not valid YAML: did not find expected node content`},
		{"test: true\nexclude: [a, *_mock.go]\nfix: true", `f.yaml:2: not valid YAML: YAML takes a leading * for an alias; write a pattern in quotes, as "*_mock.go"`},
		{"exclude:\n- a\n- *gen\n- b", `f.yaml:3: not valid YAML: YAML takes a leading * for an alias; write a pattern in quotes, as "*gen"`},
		{encodeUTF16("test: true\r\nexclude: **/a", binary.BigEndian), `f.yaml:2: not valid YAML: YAML takes a leading * for an alias; write a pattern in quotes, as "**/a"`},
		{"test: true\nexclude:\n\t- a\nfix: true", `f.yaml:3: not valid YAML: the line is indented with a tab; YAML allows only spaces`},
		{"overrides:\n- packages: a\n\ttest: true", `f.yaml:3: not valid YAML: the line is indented with a tab; YAML allows only spaces`},
		{"test: true\n<<: bugs", `f.yaml:2: <<: want keys with values, such as "preset: bugs"`},
		{"enable: [all]\ndisable: [all]", `f.yaml: disable: rule "all" is enabled as well`},
		{"tags: &t [" + strings.Repeat("a,", 2000) + "]\noverrides:\n" + strings.Repeat("- {packages: *t}\n", 2000),
			`f.yaml:68: the aliases stand for more than 256 KB of settings, which is the limit`},
		{"overrides:\n- &a {<<: *a}", `f.yaml:2: the aliases stand for more than 256 KB of settings, which is the limit`},
		{"exclude: ['a[']", `f.yaml:1: exclude: pattern "a[": syntax error in pattern`},
		{"exclude: ['!a']", `f.yaml:1: exclude: pattern "!a": a pattern cannot be negated`},
		{"exclude: [../a]", `f.yaml:1: exclude: pattern "../a": a pattern cannot leave its directory`},
		{"encoders: [Reply]", `f.yaml:1: encoders: "Reply": want import/path.Func or import/path.Type.Method, with an optional :N for the argument`},
		{"wrappers: ./nulljson", `f.yaml:1: wrappers: malformed import path "./nulljson": invalid path element "."`},
		{"write-baseline: ../x", `f.yaml:1: write-baseline: "../x" is not below the directory of the settings`},
		{"overrides: {preset: bugs}", `f.yaml:1: overrides: want a list, each item with "packages" and the settings for them`},
		{"overrides:\n- preset: bugs", `f.yaml: overrides[0].packages: an override needs at least one pattern`},
		{"overrides:\n- package: ./a", `f.yaml:2: overrides[0]: unknown key "package"; did you mean "packages"?`},
		{"overrides:\n- packages: a/*", `f.yaml:2: overrides[0].packages: pattern "a/*": the only wildcard is "...", as in "./api/..."`},
		{"overrides:\n- packages: a\n  policy: nul", `f.yaml:3: overrides[0].policy: unknown value "nul"; did you mean "null"?`},
		{"overrides:\n- packages: a\n  format: json", `f.yaml:3: overrides[0]: key "format" cannot differ by package; move it to the top level`},
		{"overrides: &a [*a]", `f.yaml:1: the aliases stand for more than 256 KB of settings, which is the limit`},
	} {
		if _, err := parseFile("f.yaml", []byte(test.content), testRules); err == nil || err.Error() != test.want {
			t.Errorf("%q:\ngot  %v\nwant %s", test.content, err, test.want)
		}
	}
}

func FuzzParseFile(f *testing.F) {
	f.Add([]byte(everyKey))
	f.Add([]byte("overrides: &a [*a]"))
	f.Fuzz(func(t *testing.T, content []byte) {
		values, err := parseFile("f.yaml", content, testRules)
		if err == nil {
			err = values.Check(testRules)
			if err != nil {
				t.Fatalf("accepted bad values: %v", err)
			}
		} else if !strings.HasPrefix(err.Error(), "f.yaml:") || strings.Contains(err.Error(), "\n") {
			t.Fatalf("want one line that names the file, got %q", err)
		}
	})
}
