package v2

func send(v any) {}

type Grade int

func (*Grade) MarshalJSON() ([]byte, error) { return []byte("1"), nil }

type Result struct {
	Grade Grade
	Err   error // want `Result.Err makes encoding fail`
}

func report(err error) { send(Result{Err: err}) }
