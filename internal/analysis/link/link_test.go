package link

import (
	"slices"
	"strconv"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// function is a package with one function value, whose result has the given origins.
func function(name string, origins ...trace.Origin) *Summary {
	node := wiring.Named(name)
	return &Summary{
		Wiring: wiring.Graph{Values: []wiring.Value{{Node: node, Targets: []wiring.Target{{Func: node}}}}},
		Feeds:  []Feed{{Port: node.Result(0), Content: trace.Content{Goal: trace.FindZero, Origins: origins}}},
	}
}

// call makes a package call the function of that name, and returns the origin of the result.
func call(from *Summary, id, callee string) trace.Origin {
	from.Wiring.Calls = append(from.Wiring.Calls, wiring.Call{ID: wiring.Named(id), Callee: wiring.Named(callee)})
	return trace.Origin{End: &trace.End{Kind: trace.AtResult, Node: wiring.Named(id)}}
}

func nilNamed(id string) trace.Origin { return trace.Origin{Zero: &trace.Zero{ID: id}} }

func causes(summaries ...*Summary) []string {
	var ids []string
	for _, fault := range New(summaries).Faults() {
		ids = append(ids, fault.Zero.ID)
	}
	return ids
}

func TestANilIsFollowedThroughDecoratorsAndCycles(t *testing.T) {
	api, decorator := &Summary{}, function("decorator")
	decorator.Feeds[0].Origins = []trace.Origin{call(decorator, "inner", "store"), call(decorator, "again", "decorator")}
	api.Sinks = []Sink{{Goal: trace.FindZero, From: call(api, "outer", "decorator")}}

	got := causes(api, decorator, function("store", nilNamed("in store")), function("double", nilNamed("in double")))
	if !slices.Equal(got, []string{"in store"}) {
		t.Errorf("got %q", got)
	}
}

func TestAnOpenCallIsASinkOnlyIfItLeadsToAnEncoder(t *testing.T) {
	api := &Summary{}
	call(api, "write", "writer")
	api.Sinks = []Sink{{Goal: trace.FindZero, From: nilNamed("list"), If: wiring.Named("write").Input(0)}}
	for direction, want := range map[known.Direction][]string{known.Encode: {"list"}, known.Decode: nil} {
		writer := function("writer")
		writer.Handoffs = []Handoff{{From: trace.End{Kind: trace.AtInput, Node: wiring.Named("writer")}, Direction: direction}}
		if got := causes(api, writer); !slices.Equal(got, want) {
			t.Errorf("direction %d: got %q, want %q", direction, got, want)
		}
	}
}

func TestAChainPastTheBudgetIsNamed(t *testing.T) {
	for length, want := range map[int]budget.Budget{budget.Ends.Size - 1: {}, budget.Ends.Size: budget.Ends} {
		api := &Summary{}
		api.Sinks = []Sink{{Goal: trace.FindZero, From: call(api, "first", "0")}}
		chain := []*Summary{api, function(strconv.Itoa(length), nilNamed("last"))}
		for i := range length {
			next := function(strconv.Itoa(i))
			next.Feeds[0].Origins = []trace.Origin{call(next, "call "+strconv.Itoa(i), strconv.Itoa(i+1))}
			chain = append(chain, next)
		}
		if faults := New(chain).Faults(); len(faults) != 1 || faults[0].Passed != want {
			t.Errorf("a chain of %d: got %v, want one fault that has passed %v", length, faults, want)
		}
	}
}
