package nulljson_test

import (
	"database/sql"
	"database/sql/driver"
	"fmt"
	"math/big"
	"reflect"
	"testing"
	"time"

	. "github.com/nulljsonlint/nulljsonlint/nulljson"
)

// accessors is what every struct wrapper W of an int offers through its pointer.
type accessors[W any] interface {
	*W
	Get() (int, bool)
	V() int
	Ptr() *int
	Ref() *int
	IsSet() bool
	IsZero() bool
	Set(int)
	SetPtr(*int)
	Unset()
}

func checkAccessors[W comparable, P accessors[W]](t *testing.T, of func(int) W, fromPtr func(*int) W, fallback int) {
	t.Helper()
	var w, zero W
	p := P(&w)
	holds := func(step string, want int, set bool) {
		t.Helper()
		v, ok := p.Get()
		if v != want || ok != set || p.V() != want || p.IsSet() != set || p.IsZero() == set ||
			(p.Ptr() != nil) != set || (p.Ref() != nil) != set || set && (*p.Ptr() != want || w != of(want)) || !set && w != zero {
			t.Errorf("%T after %s: Get gives %d, %v; want %d, %v from every accessor", w, step, v, ok, want, set)
		}
	}
	holds("nothing", fallback, false)
	p.Set(0)
	holds("Set", 0, true)
	*p.Ptr() = 1
	holds("a write through Ptr", 0, true)
	*p.Ref() = 2
	holds("a write through Ref", 2, true)
	p.Unset()
	holds("Unset", fallback, false)
	n := 3
	p.SetPtr(&n)
	n++
	holds("SetPtr", 3, true)
	p.SetPtr(nil)
	holds("SetPtr(nil)", fallback, false)
	w = fromPtr(&n)
	holds("FromPtr", 4, true)
	w = fromPtr(nil)
	holds("FromPtr(nil)", fallback, false)
}

func TestAccessors(t *testing.T) {
	checkAccessors(t, OptionalOf[int], OptionalFromPtr[int], 0)
	checkAccessors(t, OrZeroOf[int], OrZeroFromPtr[int], 0)
	checkAccessors(t, DefaultOf[eighty, int], DefaultFromPtr[eighty, int], 80)
	checkAccessors(t, BlankOf[int], BlankFromPtr[int], 0)
	checkAccessors(t, LenientOf[int], LenientFromPtr[int], 0)
	checkAccessors(t, RequiredOf[int], RequiredFromPtr[int], 0)
	checkAccessors(t, NonEmptyOf[int], NonEmptyFromPtr[int], 0)
	checkAccessors(t, CollapseOf[int], CollapseFromPtr[int], 0)
}

func TestOptionalNullForgetsTheValue(t *testing.T) {
	o := OptionalWhen(1, true)
	if o != OptionalOf(1) {
		t.Errorf("got %v, want 1", o)
	}
	o.SetNull()
	if o != OptionalNull[int]() || o != OptionalWhen(1, false) || o.Ptr() != nil || o.IsZero() {
		t.Errorf("got %v, want null", o)
	}
}

func TestLenientSettersClearTheError(t *testing.T) {
	for name, set := range map[string]func(*Lenient[int]){
		"Set":    func(l *Lenient[int]) { l.Set(1) },
		"SetPtr": func(l *Lenient[int]) { l.SetPtr(nil) },
		"Unset":  (*Lenient[int]).Unset,
	} {
		var l Lenient[int]
		v1.mustRead(t, `"x"`, &l)
		before := l.Err()
		if set(&l); before == nil || l.Err() != nil {
			t.Errorf("%s: the error was %v and is %v", name, before, l.Err())
		}
	}
}

func TestFormat(t *testing.T) {
	ring := new(node)
	ring.Next.Set(ring)
	for _, test := range []struct {
		format  string
		operand any
		want    string
	}{
		{"%v", OptionalOf(1), "1"},
		{"%v", new(OptionalOf(1)), "1"},
		{"%06.2f", RequiredOf(1.5), "001.50"},
		{"%q", BlankOf("a"), `"a"`},
		{"%d", Optional[int]{}, "<unset>"},
		{"%-8.2f|", OptionalNull[float64](), "<null>  |"},
		{"%8v", Lenient[int]{}, " <unset>"},
		{"%d", OrZero[int]{}, "0"},
		{"%x", Default[int, eighty]{}, "50"},
		{"%+v", box[Optional[box[int]]]{OptionalOf(box[int]{1})}, "{F:{F:1}}"},
		{"%v", OptionalOf(time.Second), "1s"},
		{"%v", OptionalOf(*big.NewInt(7)), "7"},
		{"%v", OptionalOf(big.NewInt(7)), "7"},
		{"%v", OptionalOf[*int](nil), "<nil>"},
		{"%v", OptionalOf[any](nil), "<nil>"},
		{"%v", OptionalOf(BlankOf(2)), "2"},
		{"%v", ring.Next, fmt.Sprintf("%p", ring)},
	} {
		if got := fmt.Sprintf(test.format, test.operand); got != test.want {
			t.Errorf("%s of %T is %q, want %q", test.format, test.operand, got, test.want)
		}
	}
}

// scansLikeSQLNull checks Optional[T] against sql.Null[T] on every kind of driver value.
func scansLikeSQLNull[T any](t *testing.T, used T) {
	t.Helper()
	for _, src := range []any{nil, int64(1), int64(1 << 40), 1.5, true, "12", []byte("text"), time.Unix(5, 0)} {
		var reference sql.Null[T]
		o := OptionalOf(used)
		wantErr, err := reference.Scan(src), sql.Scanner(&o).Scan(src)
		want := OptionalWhen(reference.V, reference.Valid)
		if wantErr != nil {
			want, reference = Optional[T]{}, sql.Null[T]{}
		}
		if (err == nil) != (wantErr == nil) || !reflect.DeepEqual(o, want) {
			t.Errorf("%T scans %#v as %v, %v; want %v, %v", o, src, o, err, want, wantErr)
		}
		wantValue, _ := reference.Value()
		if value, err := driver.Valuer(o).Value(); err != nil || !reflect.DeepEqual(value, wantValue) {
			t.Errorf("%T of %v gives %#v, %v; want %#v", o, o, value, err, wantValue)
		}
	}
}

func TestOptionalInSQL(t *testing.T) {
	type status string
	scansLikeSQLNull(t, "old")
	scansLikeSQLNull(t, status("old"))
	scansLikeSQLNull(t, int32(9))
	scansLikeSQLNull(t, 9.5)
	scansLikeSQLNull(t, true)
	scansLikeSQLNull(t, []byte("old"))
	scansLikeSQLNull(t, time.Now())
	scansLikeSQLNull(t, new(9))
	scansLikeSQLNull(t, sql.NullInt64{Int64: 9, Valid: true})
}

type cents struct{ n int64 }

func (c *cents) Value() (driver.Value, error) { return c.n, nil }

func TestOptionalValue(t *testing.T) {
	if got, err := OptionalOf(cents{5}).Value(); got != int64(5) || err != nil {
		t.Errorf("a Valuer with a pointer receiver gives %v, %v", got, err)
	}
	if got, err := OptionalOf(point{}).Value(); err == nil {
		t.Errorf("a plain struct gives %v", got)
	}
}

func TestScanCopiesTheDriversBytes(t *testing.T) {
	var o Optional[[]byte]
	src := []byte("row")
	err := o.Scan(src)
	clear(src)
	if string(o.V()) != "row" || err != nil {
		t.Errorf("got %q, %v", o.V(), err)
	}
}
