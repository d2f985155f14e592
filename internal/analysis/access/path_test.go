package access

import "testing"

func TestCut(t *testing.T) {
	t.Parallel()
	name := Field("Name")
	for _, tt := range []struct {
		path, prefix, rest Path
		ok                 bool
	}{
		{Deref + name, Deref, name, true},
		{name, Field("Nam"), "", false},
		{Key("a") + name, Entry, name, true},
		{Entry + name, Key("a"), name, true},
		{Key("a"), Key("b"), "", false},
		{Key("a\x00b"), Key("a"), "", false},
		{Elem, Entry, "", false},
		{Key("a"), Entry + name, "", false},
	} {
		if rest, ok := tt.path.Cut(tt.prefix); rest != tt.rest || ok != tt.ok {
			t.Errorf("%q.Cut(%q) = %q, %v; want %q, %v", tt.path, tt.prefix, rest, ok, tt.rest, tt.ok)
		}
	}
}

func TestAnyKeyIsOneStep(t *testing.T) {
	t.Parallel()
	for _, key := range []string{"", "a\x00b", `"`, "é\n"} {
		rest, step := (Deref + Key(key)).Last()
		if got, ok := step.KeyName(); rest != Deref || !ok || got != key {
			t.Errorf("key %q came back as %q, %v, after %q", key, got, ok, rest)
		}
	}
}

func TestRepeats(t *testing.T) {
	child := Field("Children") + Elem + Deref
	for path, want := range map[Path]int{
		child + Field("Tags") + Elem + Deref: 0,
		Field("Data") + Field("UserData"):    0,
		child + child + child:                2,
	} {
		if got := path.Repeats(); got != want {
			t.Errorf("%v: got %d, want %d", path, got, want)
		}
	}
}
