package known

import "go/types"

// A NilResult says when a library function returns a nil slice or map.
type NilResult int

// The ways in which a result can be nil.
const (
	NotKnownNil  NilResult = iota
	NilWhenEmpty           // whenever there is nothing to return
	NilIfArgNil            // whenever the first argument is nil
	NeverEmpty             // always has an element
)

const lo = "github.com/samber/lo"

var nilResults = map[string]NilResult{
	"slices.Collect": NilWhenEmpty, "slices.Sorted": NilWhenEmpty, "slices.SortedFunc": NilWhenEmpty,
	"slices.SortedStableFunc": NilWhenEmpty, "slices.Concat": NilWhenEmpty,
	"path/filepath.Glob": NilWhenEmpty, "io/fs.Glob": NilWhenEmpty,
	"regexp.FindAllString": NilWhenEmpty, "regexp.FindAllStringSubmatch": NilWhenEmpty,
	"regexp.FindAllStringIndex": NilWhenEmpty, "regexp.FindStringSubmatch": NilWhenEmpty,
	"encoding/csv.ReadAll": NilWhenEmpty,

	"slices.Clone": NilIfArgNil, "slices.Clip": NilIfArgNil, "slices.AppendSeq": NilIfArgNil,
	"slices.Compact": NilIfArgNil, "slices.CompactFunc": NilIfArgNil, "slices.DeleteFunc": NilIfArgNil,
	"maps.Clone": NilIfArgNil,
	// The rest of samber/lo makes its results, even from nil.
	lo + ".Clone": NilIfArgNil, lo + ".Reverse": NilIfArgNil, lo + ".Shuffle": NilIfArgNil, lo + ".Subset": NilIfArgNil,
	lo + ".TrimPrefix": NilIfArgNil, lo + ".TrimSuffix": NilIfArgNil, lo + ".CutPrefix": NilIfArgNil, lo + ".CutSuffix": NilIfArgNil,

	"strings.Split": NeverEmpty, "strings.SplitN": NeverEmpty, "strings.SplitAfter": NeverEmpty,
	"bytes.Split": NeverEmpty, "bytes.SplitN": NeverEmpty,
}

// NilResultOf says when fn's first result is nil.
func NilResultOf(fn *types.Func) NilResult { return nilResults[qualified(fn)] }

// KeepsElements reports whether fn's result has its first argument's elements,
// none of them picked out by the caller's code.
func KeepsElements(fn *types.Func) bool { return fn.Name() == "Clone" || fn.Name() == "Clip" }

// IteratesOver reports whether fn returns an iterator that yields once for each
// element of its first argument.
func IteratesOver(fn *types.Func) bool {
	name := fn.Name()
	return (name == "Keys" || name == "Values") && declaredUnder(fn, "maps", "slices")
}
