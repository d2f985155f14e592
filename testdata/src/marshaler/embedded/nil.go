package embedded

import (
	"encoding/json"
	"time"
)

type Finish struct {
	*time.Time // want `Finish takes MarshalJSON from the embedded \*time.Time, which is left nil, so encoding it panics`
}

type Start struct{ *time.Time }

type Due struct{ *time.Time }

type Careful struct{ n int }

func (c *Careful) MarshalJSON() ([]byte, error) {
	if c == nil {
		return []byte("null"), nil
	}
	return json.Marshal(c.n)
}

type Safe struct{ *Careful }

type Job struct {
	Start  Start
	Finish Finish
	Due    Due `json:",omitzero"`
	Safe   Safe
}

func job(now time.Time, done bool) ([]byte, error) {
	var j Job
	j.Start.Time = &now
	if done {
		j.Finish = Finish{&now}
	}
	return json.Marshal(j)
}

func parseStart(text string) (Start, error) {
	at, err := time.Parse(time.RFC3339, text)
	if err != nil {
		return Start{}, err
	}
	return Start{&at}, nil
}

type Element struct {
	*Base // want `Element takes UnmarshalJSON from the embedded \*Base, which is left nil, so decoding into it panics`
}

type Target struct {
	*Base // want `Target takes UnmarshalJSON`
}

type Prepared struct{ *Base }

func decode(data []byte) {
	json.Unmarshal(data, new([]Element))
	var target Target
	json.Unmarshal(data, &target)
	prepared := Prepared{&Base{}}
	json.Unmarshal(data, &prepared)
}
