package logged

import (
	"encoding/json"
	"io"
	"log"
)

type Logged struct {
	Photo *string `json:"photo"`
}

type Relayed struct {
	Photo *string `json:"photo"` // want `Relayed.Photo`
}

func Next(data []byte, w io.Writer) (l Logged, r Relayed) {
	json.Unmarshal(data, &l)
	json.Unmarshal(data, &r)
	text, _ := json.Marshal(l)
	log.Println(string(text))
	json.NewEncoder(w).Encode(r)
	return l, r
}
