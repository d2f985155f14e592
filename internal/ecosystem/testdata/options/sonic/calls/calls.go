package calls

import (
	"io"

	"example.com/fixtures/shared"
	"github.com/bytedance/sonic"
	"github.com/bytedance/sonic/encoder"
)

var (
	api    = sonic.Config{NoNullSliceOrMap: true}.Froze()
	off    = sonic.Config{NoNullSliceOrMap: false}.Froze()
	config = sonic.Config{NoNullSliceOrMap: true}
)

type server struct{ api, plain sonic.API }

func newServer() *server { return &server{api: config.Froze(), plain: sonic.ConfigStd} }

func assigned() sonic.API {
	var c sonic.Config
	c.NoNullSliceOrMap = true
	return c.Froze()
}

func Quiet(w io.Writer, s *server, flag bool) {
	api.Marshal([]int(nil))
	api.MarshalToString(map[string]int(nil))
	api.NewEncoder(w).Encode([]int(nil))
	s.api.Marshal([]int(nil))
	assigned().Marshal([]int(nil))
	sonic.Config{NoNullSliceOrMap: flag}.Froze().Marshal([]int(nil))
	shared.NoNull.Marshal([]int(nil))
	shared.Send([]int(nil))
	shared.SendWith(api, []int(nil))
	encoder.Encode([]int(nil), encoder.NoNullSliceOrMap|encoder.SortMapKeys)
	(&encoder.Encoder{Opts: encoder.NoNullSliceOrMap}).Encode([]int(nil))
}

func Faulty(w io.Writer, s *server, given sonic.API) {
	off.Marshal([]int(nil))                         // want nilcollection
	off.NewEncoder(w).Encode([]int(nil))            // want nilcollection
	s.plain.Marshal([]int(nil))                     // want nilcollection
	given.Marshal([]int(nil))                       // want nilcollection
	sonic.ConfigStd.Marshal([]int(nil))             // want nilcollection
	shared.Plain.Marshal([]int(nil))                // want nilcollection
	shared.SendWith(off, []int(nil))                // want nilcollection
	encoder.Encode([]int(nil), encoder.SortMapKeys) // want nilcollection
}
