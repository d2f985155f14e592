package shared

import "github.com/bytedance/sonic"

var (
	NoNull = sonic.Config{NoNullSliceOrMap: true, EscapeHTML: true}.Froze()
	Plain  = sonic.Config{EscapeHTML: true}.Froze()
)

func Send(v any)                    { NoNull.Marshal(v) }
func SendWith(api sonic.API, v any) { api.Marshal(v) }
