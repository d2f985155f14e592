// Package speed_test sets nulljson beside plain fields and two other libraries.
package speed_test

import (
	"encoding/json"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/guregu/null/v6"
	"github.com/oapi-codegen/nullable"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

type address struct {
	Street string  `json:"street"`
	City   string  `json:"city"`
	Zip    int     `json:"zip"`
	Area   float64 `json:"area"`
}

// A defined type misses nulljson's scalar path, and so shows what that saves.
type (
	definedString string
	definedInt    int64
	definedFloat  float64
	definedBool   bool
	definedTime   struct{ time.Time }
)

type record[F any] struct {
	Field F `json:"field"`
}

type direction string

const (
	encoding direction = "encode"
	decoding direction = "decode"
)

var directions = []direction{encoding, decoding}

// A contender is one way to declare a field.
type contender struct {
	name    string
	library bool
	// prepare returns a function that encodes or decodes a record like the document, once.
	prepare func(tb testing.TB, d direction, document []byte) func()
}

func field[F any](name string, library bool) contender {
	return contender{name, library, func(tb testing.TB, d direction, document []byte) func() {
		tb.Helper()
		var r record[F]
		if err := json.Unmarshal(document, &r); err != nil {
			tb.Fatal(err)
		}
		if got, err := json.Marshal(&r); string(got) != string(document) {
			tb.Fatalf("%s turns %s into %s, %v", name, document, got, err)
		}
		if d == encoding {
			return func() {
				if _, err := json.Marshal(&r); err != nil {
					tb.Fatal(err)
				}
			}
		}
		return func() {
			r = record[F]{}
			if err := json.Unmarshal(document, &r); err != nil {
				tb.Fatal(err)
			}
		}
	}}
}

type workload struct {
	name, value string
	ours        contender
	others      []contender
}

func (w workload) document() []byte { return []byte(`{"field":` + w.value + `}`) }

// optional is a workload for Optional[T], where guregu/null's type for a T is G.
func optional[T, G any](name, value string) workload {
	return workload{name, value, field[nulljson.Optional[T]]("nulljson", false), []contender{
		field[*T]("plain", false),
		field[G]("guregu", true),
		field[nullable.Nullable[T]]("oapi", true),
	}}
}

// scalar is optional, beside a wrapper of the defined type D.
func scalar[T, G, D any](name, value string) workload {
	w := optional[T, G](name, value)
	w.others = append(w.others, field[nulljson.Optional[D]]("defined", false))
	return w
}

var scalars = []workload{
	scalar[string, null.String, definedString]("string", `"a short line of text"`),
	scalar[string, null.String, definedString]("escaped", `"two \"short\"\nlines"`),
	scalar[int64, null.Int, definedInt]("int", `1234567`),
	scalar[int64, null.Int, definedInt]("digit", `7`),
	scalar[float64, null.Float, definedFloat]("float", `1234.5`),
	scalar[bool, null.Bool, definedBool]("bool", `true`),
	scalar[time.Time, null.Time, definedTime]("time", `"2026-03-14T15:09:26Z"`),
	optional[string, null.String]("null", `null`),
}

var composites = []workload{
	optional[address, null.Value[address]]("struct", `{"street":"12 Mill Lane","city":"Leeds","zip":40211,"area":72.5}`),
	{"slice", `["red","green","blue","cyan"]`, field[nulljson.Slice[string]]("nulljson", false), []contender{
		field[[]string]("plain", false),
		field[null.Value[[]string]]("guregu", true),
		field[nullable.Nullable[[]string]]("oapi", true),
	}},
}

var workloads = slices.Concat(scalars, composites)

// BenchmarkField times each contender by itself.
func BenchmarkField(b *testing.B) {
	for _, w := range workloads {
		for _, d := range directions {
			for _, c := range append([]contender{w.ours}, w.others...) {
				b.Run(w.name+"/"+string(d)+"/"+c.name, func(b *testing.B) {
					run := c.prepare(b, d, w.document())
					b.ReportAllocs()
					for b.Loop() {
						run()
					}
				})
			}
		}
	}
}

// BenchmarkInterleaved lets the contenders take short turns, and reports the
// median of nulljson's time over each other's. That holds steady on a busy machine.
func BenchmarkInterleaved(b *testing.B) {
	for _, w := range workloads {
		for _, d := range directions {
			b.Run(w.name+"/"+string(d), func(b *testing.B) {
				runs := []func(){w.ours.prepare(b, d, w.document())}
				for _, c := range w.others {
					runs = append(runs, c.prepare(b, d, w.document()))
				}
				ratios := make([][]float64, len(runs))
				times := make([]time.Duration, len(runs))
				for round := 0; b.Loop(); round++ {
					for turn := range runs {
						i := (round + turn) % len(runs)
						times[i] = timeOf(runs[i])
					}
					for i := range runs {
						ratios[i] = append(ratios[i], float64(times[0])/float64(times[i]))
					}
				}
				b.ReportMetric(0, "ns/op")
				for i, c := range w.others {
					b.ReportMetric(median(ratios[i+1]), "x-"+c.name)
				}
			})
		}
	}
}

func timeOf(run func()) time.Duration {
	start := time.Now()
	for range 100 {
		run()
	}
	return time.Since(start)
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

func TestScalarsAllocateNoMoreThanTheLibraries(t *testing.T) {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector makes sync.Pool drop items at random")
	}
	for _, w := range scalars {
		for _, d := range directions {
			ours := testing.AllocsPerRun(200, w.ours.prepare(t, d, w.document()))
			for _, c := range w.others {
				if theirs := testing.AllocsPerRun(200, c.prepare(t, d, w.document())); c.library && ours > theirs {
					t.Errorf("%s/%s: %v allocations, and %s has %v", w.name, d, ours, c.name, theirs)
				}
			}
		}
	}
}
