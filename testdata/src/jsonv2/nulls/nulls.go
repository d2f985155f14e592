package nulls

import "encoding/json"

type reply struct {
	Marked   []int          `json:"marked" nullable:"true"` // want `^reply.Marked is sent as "marked":null by v1 when it is nil, but as "marked":\[\] by v2; pass FormatNilSliceAsNull\(true\), since no tag keeps the null$`
	Filled   []int          `json:"filled" nullable:"true"`
	Omitted  []int          `json:"omitted,omitzero" nullable:"true"`
	Cleared  map[string]int `json:"cleared"` // want `as "cleared":{} by v2; pass FormatNilMapAsNull`
	Pointer  *[]int         `json:"pointer" nullable:"true"`
	ToNil    *[]int         `json:"toNil,omitzero"` // want `reply.ToNil is sent as "toNil":null`
	Accident []int          `json:"accident"`
}

func send() {
	var none []int
	r := reply{Filled: []int{}, ToNil: &none}
	r.Cleared, r.Omitted, r.Pointer = nil, nil, nil
	json.Marshal(r)
}

type patch struct {
	Kept     []int          `json:"kept"`     // want `patch.Kept is sent as "kept":null`
	Rejected []int          `json:"rejected"` // want `patch.Rejected is sent as "rejected":null`
	Same     []int          `json:"same"`
	Lazy     map[string]int `json:"lazy"`
	Walked   []int          `json:"walked"`
}

func apply(data []byte, stored *patch) {
	var p patch
	json.Unmarshal(data, &p)
	if p.Kept != nil {
		stored.Kept = p.Kept
	}
	if p.Rejected == nil {
		return
	}
	if p.Same == nil || len(p.Same) == 0 {
		return
	}
	if p.Lazy == nil {
		p.Lazy = map[string]int{}
	}
	if p.Walked != nil {
		for range p.Walked {
		}
	}
	json.Marshal(p)
}

type profile struct {
	Reset    map[string]int `json:"reset"`
	Redacted map[string]int `json:"redacted"` // want `profile.Redacted is sent as "redacted":null`
}

func replace(data []byte, p profile) {
	p.Reset = nil
	json.Unmarshal(data, &p)
	p.Redacted = nil
	json.Marshal(p)
}
