package wiring

import (
	"slices"
	"testing"
)

func implementation(name string) Value {
	return Value{Node: Named(name), Targets: []Target{{Method: "List", Func: Named(name + ".List"), Bound: 1}}}
}

func callees(s *Solution, call string) []Node {
	var funcs []Node
	for _, callee := range s.Callees(Named(call)) {
		funcs = append(funcs, callee.Func)
	}
	return funcs
}

func TestACallRunsOnlyWhatReachesIt(t *testing.T) {
	store := Graph{Values: []Value{implementation("table"), implementation("double")}}
	api := Graph{Calls: []Call{{ID: Named("call"), Callee: Named("field"), Method: "List"}}}
	var main Graph
	main.Connect(Named("table"), Named("field"), 7)

	if got := callees(Solve(&store, &api), "call"); got != nil {
		t.Errorf("before it is wired, the call runs %v", got)
	}
	s := Solve(&store, &api, &main)
	if got := callees(s, "call"); !slices.Equal(got, []Node{Named("table.List")}) {
		t.Fatalf("the call runs %v", got)
	}
	if joined := s.Callees(Named("call"))[0].Joined; joined != 7 {
		t.Errorf("joined at %d, want where the table is put into the field", joined)
	}
}

func TestValuesFlowThroughTheCallsThatTheyMakeKnown(t *testing.T) {
	g := Graph{
		Values: []Value{{Node: Named("factory"), Targets: []Target{{Func: Named("factory")}}}, implementation("table")},
		Calls: []Call{
			{ID: Named("use"), Callee: Named("make").Result(0), Method: "List"},
			{ID: Named("make"), Callee: Named("factory"), Results: []int{0}},
		},
	}
	g.Connect(Named("table"), Named("factory").Result(0), 0)
	if got := callees(Solve(&g), "use"); !slices.Equal(got, []Node{Named("table.List")}) {
		t.Errorf("the call runs %v", got)
	}
}

func TestAnUnwiredCallFallsBackOnASoleImplementation(t *testing.T) {
	g := Graph{
		Values: []Value{implementation("table"), implementation("other")},
		Calls:  []Call{{ID: Named("call"), Callee: Named("field"), Method: "List", Fallback: Named("interface")}},
	}
	g.Connect(Named("table"), Named("interface"), 0)
	if got := callees(Solve(&g), "call"); !slices.Equal(got, []Node{Named("table.List")}) {
		t.Errorf("with one implementation, the call runs %v", got)
	}
	g.Connect(Named("other"), Named("interface"), 0)
	if got := callees(Solve(&g), "call"); got != nil {
		t.Errorf("with two, the call runs %v", got)
	}
}
