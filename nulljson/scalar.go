package nulljson

import (
	"math"
	"slices"
	"strconv"
	"time"
	"unicode/utf8"
)

// The functions here spare the plainest values a second call of encoding/json.
// They do exactly as it does, or decline and leave the value to it.

func encodeScalar(p any) (data []byte, ok bool) {
	switch p := p.(type) {
	case *string:
		return encodeString(*p)
	case *int:
		return encodeInt(int64(*p)), true
	case *int32:
		return encodeInt(int64(*p)), true
	case *int64:
		return encodeInt(*p), true
	case *bool:
		return strconv.AppendBool(nil, *p), true
	case *float64:
		return encodeFloat(*p)
	case *time.Time:
		data, err := p.MarshalJSON()
		return data, err == nil
	}
	return nil, false
}

func encodeInt(n int64) []byte { return strconv.AppendInt(nil, n, 10) }

func encodeFloat(f float64) ([]byte, bool) {
	if size := math.Abs(f); size == 0 || 1e-5 < size && size < 1e20 { // well clear of needing an exponent
		return strconv.AppendFloat(make([]byte, 0, 24), f, 'f', -1, 64), true
	}
	return nil, false
}

// encodeString takes strings that need no escape.
func encodeString(s string) ([]byte, bool) {
	for _, r := range s {
		if r < utf8.RuneSelf && needsEscape(byte(r)) || r == '\u2028' || r == '\u2029' || r == utf8.RuneError {
			return nil, false
		}
	}
	data := append(make([]byte, 0, len(s)+len(`""`)), '"')
	return append(append(data, s...), '"'), true
}

func needsEscape(c byte) bool { return c < ' ' || c == '"' || c == '\\' }

// decodeScalar may leave anything in *p when it declines.
func decodeScalar(data []byte, p any) (ok bool) {
	switch p := p.(type) {
	case *string:
		*p, ok = decodeString(data)
	case *int:
		ok = decodeInt(data, p)
	case *int32:
		ok = decodeInt(data, p)
	case *int64:
		ok = decodeInt(data, p)
	case *bool:
		*p = string(data) == "true"
		ok = *p || string(data) == "false"
	case *time.Time:
		ok = p.UnmarshalJSON(data) == nil
	}
	return ok
}

// decodeString takes strings that have no escape.
func decodeString(data []byte) (string, bool) {
	if len(data) < 2 || data[0] != '"' || data[len(data)-1] != '"' {
		return "", false
	}
	text := data[1 : len(data)-1]
	if slices.ContainsFunc(text, needsEscape) || !utf8.Valid(text) {
		return "", false
	}
	return string(text), true
}

func decodeInt[I int | int32 | int64](data []byte, p *I) bool {
	sign := int64(1)
	if len(data) > 0 && data[0] == '-' {
		sign, data = -1, data[1:]
	}
	const safeDigits = 18 // as many as cannot overflow an int64
	if len(data) == 0 || len(data) > safeDigits || data[0] == '0' && len(data) > 1 {
		return false
	}
	var n int64
	for _, c := range data {
		if !isDigit(c) {
			return false
		}
		n = n*10 + int64(c-'0')
	}
	*p = I(sign * n)
	return int64(*p) == sign*n
}
