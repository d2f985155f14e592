package calls

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"io"

	"example.com/fixtures/shared"
)

var nulls = json.FormatNilSliceAsNull(true)

type server struct{ opts []json.Options }

func newServer(opts ...json.Options) *server { return &server{opts: opts} }

var _ = newServer(nulls)

func typed(list []int, opts json.Options) { json.Marshal(list, opts) }

func Nulls(w io.Writer, s *server) {
	json.Marshal([]int(nil), jsonv1.DefaultOptionsV1())               // want nilcollection
	json.Marshal([]int(nil), json.FormatNilSliceAsNull(true))         // want nilcollection
	json.Marshal(map[string]int(nil), json.FormatNilMapAsNull(true))  // want nilcollection
	json.MarshalWrite(w, []int(nil), jsontext.WithIndent(" "), nulls) // want nilcollection
	json.MarshalEncode(jsontext.NewEncoder(w, nulls), []int(nil))     // want nilcollection
	json.Marshal([]int(nil), s.opts...)                               // want nilcollection
	json.Marshal([]int(nil), shared.Legacy)                           // want nilcollection
	json.Marshal([]int(nil), shared.WithNulls(nil))                   // want nilcollection
	shared.Send([]int(nil), nulls)                                    // want nilcollection
	shared.SendLegacy([]int(nil))                                     // want nilcollection
	typed(nil, nulls)                                                 // want nilcollection
	local := jsonv1.DefaultOptionsV1()
	func() { json.Marshal([]int(nil), local) }() // want nilcollection
}

func NoNulls(w io.Writer, flag bool, given json.Options) {
	json.Marshal([]int(nil), jsontext.WithIndent(" "))
	json.Marshal(map[string]int(nil), nulls)
	json.Marshal([]int(nil), json.FormatNilMapAsNull(true))
	json.Marshal([]int(nil), nulls, json.DefaultOptionsV2())
	json.Marshal([]int(nil), jsonv1.DefaultOptionsV1(), json.FormatNilSliceAsNull(false))
	json.Marshal([]int(nil), json.FormatNilSliceAsNull(flag))
	json.Marshal([]int(nil), nulls, given)
	json.Marshal([]int(nil), shared.WithNulls(json.FormatNilSliceAsNull(false)))
	json.Marshal(struct{ List []int }{}, nulls, json.OmitZeroStructFields(true))
	shared.Send([]int(nil))
	shared.SendLegacy([]int(nil), json.FormatNilSliceAsNull(false))
	var grown []json.Options
	for range 3 {
		grown = append(grown, given)
	}
	json.Marshal([]int(nil), grown...)
}

type (
	plain struct {
		Count int `json:"count,omitempty"` // want omitempty
	}
	indented struct {
		Count int `json:"count,omitempty"` // want omitempty
	}
	legacy struct {
		Count int `json:"count,omitempty"`
	}
	unseen struct {
		Count int `json:"count,omitempty"`
	}
)

func Counts(n int, given ...json.Options) {
	json.Marshal(plain{n})
	shared.Send(indented{n}, jsontext.WithIndent(" "))
	json.Marshal(legacy{n}, jsonv1.DefaultOptionsV1())
	json.Marshal(legacy{n}, jsonv1.OmitEmptyWithLegacySemantics(true))
	shared.SendLegacy(legacy{n})
	json.Marshal(unseen{n}, given...)
}
