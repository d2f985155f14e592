package receiver

import (
	"bytes"
	"encoding/json"
	"fmt"
)

type Lent struct{ n int }

func (l *Lent) MarshalJSON() ([]byte, error) { // want `Lent.MarshalJSON has a pointer receiver`
	return json.Marshal(&l.n)
}

// A copy of this one would get what is printed.
type Logged struct{ log bytes.Buffer }

func (l *Logged) MarshalJSON() ([]byte, error) { // want `Logged.MarshalJSON has a pointer receiver`
	fmt.Fprintln(&l.log, "encoded")
	return []byte("1"), nil
}

func encodeCopies(lent *Lent, logged map[string]Logged) {
	json.Marshal(*lent)
	json.Marshal(logged)
}
