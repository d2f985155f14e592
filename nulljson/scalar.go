package nulljson

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"
)

// The functions here take the usual values of the usual types past reflection.
// They do exactly as encoding/json does, or decline and leave the value to it.

func encodeScalar(p any) (data []byte, ok bool) {
	switch p := p.(type) {
	case *string:
		return appendString(nil, *p)
	case *int:
		return encodeInt(int64(*p)), true
	case *int32:
		return encodeInt(int64(*p)), true
	case *int64:
		return encodeInt(*p), true
	case *bool:
		if *p {
			return []byte("true"), true
		}
		return []byte("false"), true
	case *float64:
		return appendFloat(make([]byte, 0, 24), *p, 64)
	case *time.Time:
		data, err := p.MarshalJSON()
		return data, err == nil
	}
	return nil, false
}

// encodeInt fills a block from its end, which saves the copy that strconv makes.
func encodeInt(n int64) []byte {
	if n < 0 || n >= 1e8 {
		return strconv.AppendInt(make([]byte, 0, 20), n, 10)
	}
	digits := make([]byte, 8)
	for i, rest := len(digits)-1, uint32(n); ; i, rest = i-1, rest/10 {
		digits[i] = '0' + byte(rest%10)
		if rest < 10 {
			return digits[i:]
		}
	}
}

func appendFloat(data []byte, f float64, bits int) ([]byte, bool) {
	if size := math.Abs(f); size == 0 || 1e-5 < size && size < 1e20 { // well clear of needing an exponent
		return strconv.AppendFloat(data, f, 'f', -1, bits), true
	}
	return nil, false
}

// The characters that have a short escape, and the letters that stand for them.
const (
	escapedCharacters = "\"\\\n\r\t\b\f"
	escapeLetters     = `"\nrtbf`
)

func needsEscape(c byte) bool { return c < ' ' || c == '"' || c == '\\' }

func appendString(data []byte, s string) ([]byte, bool) {
	escapes := 0
	for _, r := range s {
		if r < utf8.RuneSelf && needsEscape(byte(r)) {
			escapes++
		} else if r >= '\u2028' && (r <= '\u2029' || r == utf8.RuneError) {
			return nil, false
		}
	}
	if data == nil {
		data = make([]byte, 0, len(s)+escapes+len(`""`))
	}
	data = append(data, '"')
	if escapes == 0 {
		return append(append(data, s...), '"'), true
	}
	for i := range len(s) {
		c := s[i]
		if needsEscape(c) {
			short := strings.IndexByte(escapedCharacters, c)
			if short < 0 {
				return nil, false
			}
			data, c = append(data, '\\'), escapeLetters[short]
		}
		data = append(data, c)
	}
	return append(data, '"'), true
}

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
	case *float64:
		*p, ok = decodeFloat(data, 64)
	case *time.Time:
		ok = p.UnmarshalJSON(data) == nil
	}
	return ok
}

func decodeString(data []byte) (string, bool) {
	if len(data) < 2 || data[0] != '"' || data[len(data)-1] != '"' || !utf8.Valid(data) {
		return "", false
	}
	text := data[1 : len(data)-1]
	if !slices.ContainsFunc(text, needsEscape) {
		return string(text), true
	}
	var s strings.Builder
	s.Grow(len(text))
	for {
		i := slices.IndexFunc(text, needsEscape)
		if i < 0 {
			s.Write(text)
			return s.String(), true
		}
		r, size := unescape(text[i:])
		if size == 0 {
			return "", false
		}
		s.Write(text[:i])
		s.WriteRune(r)
		text = text[i+size:]
	}
}

// unescape reads the escape that text starts with. Its size is 0 if there is
// none, or it is half of a surrogate pair.
func unescape(text []byte) (r rune, size int) {
	if len(text) < 2 || text[0] != '\\' {
		return 0, 0
	}
	if short := strings.IndexByte(escapeLetters, text[1]); short >= 0 {
		return rune(escapedCharacters[short]), 2
	}
	if text[1] == '/' {
		return '/', 2
	}
	const long = len(`\u0000`)
	if text[1] != 'u' || len(text) < long {
		return 0, 0
	}
	code, err := strconv.ParseUint(string(text[2:long]), 16, 16)
	if err != nil || utf16.IsSurrogate(rune(code)) {
		return 0, 0
	}
	return rune(code), long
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

// decodeFloat takes numbers with no exponent. ParseFloat alone would take more than JSON allows.
func decodeFloat(data []byte, bits int) (float64, bool) {
	whole, fraction, hasFraction := bytes.Cut(data, []byte("."))
	var n int64
	if !decodeInt(whole, &n) || hasFraction && len(fraction) == 0 ||
		slices.ContainsFunc(fraction, func(c byte) bool { return !isDigit(c) }) {
		return 0, false
	}
	f, err := strconv.ParseFloat(string(data), bits)
	return f, err == nil
}
