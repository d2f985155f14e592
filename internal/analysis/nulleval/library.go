package nulleval

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"go/constant"
	"go/types"
	"math/big"
	"net/netip"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// pure holds the functions that are evaluated by calling them, by full name.
// None has side effects, or panics on any argument.
var pure = map[string]any{
	"bytes.Clone": bytes.Clone, "bytes.Compare": bytes.Compare, "bytes.Contains": bytes.Contains,
	"bytes.ContainsAny": bytes.ContainsAny, "bytes.ContainsRune": bytes.ContainsRune, "bytes.Count": bytes.Count,
	"bytes.Cut": bytes.Cut, "bytes.CutPrefix": bytes.CutPrefix, "bytes.CutSuffix": bytes.CutSuffix,
	"bytes.Equal": bytes.Equal, "bytes.EqualFold": bytes.EqualFold, "bytes.Fields": bytes.Fields,
	"bytes.HasPrefix": bytes.HasPrefix, "bytes.HasSuffix": bytes.HasSuffix, "bytes.Index": bytes.Index,
	"bytes.IndexByte": bytes.IndexByte, "bytes.Replace": bytes.Replace, "bytes.ReplaceAll": bytes.ReplaceAll,
	"bytes.Split": bytes.Split, "bytes.SplitN": bytes.SplitN, "bytes.ToLower": bytes.ToLower,
	"bytes.ToUpper": bytes.ToUpper, "bytes.Trim": bytes.Trim, "bytes.TrimLeft": bytes.TrimLeft,
	"bytes.TrimPrefix": bytes.TrimPrefix, "bytes.TrimRight": bytes.TrimRight, "bytes.TrimSpace": bytes.TrimSpace,
	"bytes.TrimSuffix": bytes.TrimSuffix,

	"strings.Compare": strings.Compare, "strings.Contains": strings.Contains, "strings.ContainsAny": strings.ContainsAny,
	"strings.ContainsRune": strings.ContainsRune, "strings.Count": strings.Count, "strings.Cut": strings.Cut,
	"strings.CutPrefix": strings.CutPrefix, "strings.CutSuffix": strings.CutSuffix, "strings.EqualFold": strings.EqualFold,
	"strings.Fields": strings.Fields, "strings.HasPrefix": strings.HasPrefix, "strings.HasSuffix": strings.HasSuffix,
	"strings.Index": strings.Index, "strings.IndexAny": strings.IndexAny, "strings.IndexByte": strings.IndexByte,
	"strings.IndexRune": strings.IndexRune, "strings.Join": strings.Join, "strings.LastIndex": strings.LastIndex,
	"strings.Replace": strings.Replace, "strings.ReplaceAll": strings.ReplaceAll, "strings.Split": strings.Split,
	"strings.SplitN": strings.SplitN, "strings.ToLower": strings.ToLower, "strings.ToUpper": strings.ToUpper,
	"strings.Trim": strings.Trim, "strings.TrimLeft": strings.TrimLeft, "strings.TrimPrefix": strings.TrimPrefix,
	"strings.TrimRight": strings.TrimRight, "strings.TrimSpace": strings.TrimSpace, "strings.TrimSuffix": strings.TrimSuffix,

	"strconv.Atoi": strconv.Atoi, "strconv.ParseBool": strconv.ParseBool, "strconv.ParseFloat": strconv.ParseFloat,
	"strconv.ParseInt": strconv.ParseInt, "strconv.ParseUint": strconv.ParseUint, "strconv.Quote": strconv.Quote,
	"strconv.Unquote": strconv.Unquote, "unicode.IsDigit": unicode.IsDigit, "unicode.IsLetter": unicode.IsLetter,
	"unicode.IsSpace": unicode.IsSpace,

	"encoding/hex.DecodeString": hex.DecodeString, "encoding/json.Valid": json.Valid,
	"(encoding/json.Number).Float64": json.Number.Float64, "(encoding/json.Number).Int64": json.Number.Int64,
	"(encoding/json.Number).String": json.Number.String, "net/netip.ParseAddr": netip.ParseAddr,
	"net/netip.ParseAddrPort": netip.ParseAddrPort, "net/netip.ParsePrefix": netip.ParsePrefix,
	"net/url.ParseRequestURI": url.ParseRequestURI, "time.ParseDuration": time.ParseDuration,

	"regexp.MustCompile":                  compile,
	"(*regexp.Regexp).FindStringSubmatch": (*regexp.Regexp).FindStringSubmatch,
	"(*regexp.Regexp).FindSubmatch":       (*regexp.Regexp).FindSubmatch,
	"(*regexp.Regexp).Match":              (*regexp.Regexp).Match,
	"(*regexp.Regexp).MatchString":        (*regexp.Regexp).MatchString,
}

func compile(expr string) *regexp.Regexp {
	re, err := regexp.Compile(expr)
	if err != nil {
		return nil
	}
	return re
}

// A parser is a function of which only the refusal of a blank text is modelled.
type parser struct {
	// arg is the text's index, counting the receiver.
	arg int
	// refuses is given the text and all arguments. If nil, both "" and "null" are refused.
	refuses func(text string, args []value) bool
}

var parsers = map[string]parser{
	"time.Parse":                      {1, refusesTime},
	"time.ParseInLocation":            {1, refusesTime},
	"(*time.Time).UnmarshalText":      {1, nil},
	"encoding/hex.Decode":             {1, func(text string, _ []value) bool { return text == null }},
	"fmt.Sscanf":                      {0, refusesScan},
	"(*math/big.Float).SetString":     {1, nil},
	"(*math/big.Int).SetString":       {1, refusesBigInt},
	"(*math/big.Int).UnmarshalText":   {1, nil},
	"(*math/big.Rat).SetString":       {1, nil},
	"net.ParseCIDR":                   {0, nil},
	"net.ParseIP":                     {0, nil},
	"net.ParseMAC":                    {0, nil},
	"net.SplitHostPort":               {0, nil},
	"net/mail.ParseAddress":           {0, nil},
	"(*net/netip.Addr).UnmarshalText": {1, func(text string, _ []value) bool { return text == null }},
}

// refusesTime takes an unknown layout to be a real one.
func refusesTime(text string, args []value) bool {
	layout, ok := args[0].text()
	_, err := time.Parse(layout, text)
	return !ok || err != nil
}

func refusesScan(text string, args []value) bool {
	format, _ := args[1].text()
	startsWith := func(prefix string) bool { return strings.HasPrefix(format, prefix) }
	return text == "" && strings.Contains(format, "%") || slices.ContainsFunc([]string{`"`, "%d", "%q"}, startsWith)
}

func refusesBigInt(text string, args []value) bool {
	base, ok := args[2].integer()
	if !ok || base != 0 && (base < 2 || base > big.MaxBase) {
		return false
	}
	_, parsed := new(big.Int).SetString(text, base)
	return !parsed
}

// modelled evaluates a call of a library function whose behaviour is known.
func (p *path) modelled(callee *types.Func, args []value) (value, bool) {
	name := callee.FullName()
	if fn, ok := pure[name]; ok {
		return p.callPure(callee, reflect.ValueOf(fn), args), true
	}
	if parser, ok := parsers[name]; ok {
		return p.callParser(callee, parser, args)
	}
	if result, ok := p.token(callee, args); ok {
		return result, true
	}
	switch name {
	case "bytes.NewBuffer", "bytes.NewBufferString", "bytes.NewReader", "strings.NewReader", "encoding/json.NewDecoder":
		if text, ok := unboxed(args[0]).text(); ok {
			return textOf(stream, text).from(args[0].origin), true
		}
	case "(*encoding/json.Decoder).Token":
		if text, _ := args[0].text(); text == null {
			return tupleOf(value{kind: nothing, origin: args[0].origin}, value{kind: nothing}), true
		}
	case "(*time.Time).UnmarshalJSON":
		if text, _ := args[1].text(); text == null {
			return value{kind: nothing}, true
		}
	}
	return p.makeError(callee, args)
}

// makeError models the functions that build or wrap an error, which every
// errors package names alike.
func (p *path) makeError(callee *types.Func, args []value) (value, bool) {
	sig := callee.Signature()
	if sig.Recv() != nil || sig.Results().Len() != 1 || !jsonmodel.IsError(sig.Results().At(0).Type()) || len(args) == 0 {
		return value{}, false
	}
	name := callee.Name()
	if slices.Contains([]string{"New", "Newf", "Errorf"}, name) {
		if text, _ := args[0].text(); args[0].origin == unrelated && strings.Contains(text, null) {
			p.recognise()
		} else if (p.blame.Cause == Blanket || p.blame.Cause == Overlooked) && len(p.blame.Within) == len(p.stack) {
			p.blame.Pos = p.at
		}
		return value{kind: failure}, true
	}
	wraps := strings.HasPrefix(name, "Wrap") || strings.HasPrefix(name, "With")
	if wraps && jsonmodel.IsError(sig.Params().At(0).Type()) && (args[0].kind == failure || args[0].kind == boxed) {
		return value{kind: failure}, true
	}
	return value{}, false
}

func (p *path) callParser(callee *types.Func, parser parser, args []value) (value, bool) {
	arg := args[parser.arg]
	text, ok := arg.text()
	if !ok || strings.Trim(text, `"`) != "" && !strings.Contains(null, text) {
		return value{}, false
	}
	if parser.refuses != nil && !parser.refuses(text, args) {
		return value{}, false
	}
	p.refuse(arg.origin, Accident, handed(callee, text))
	tupleOf(args...).lose()
	outputs := callee.Signature().Results()
	if jsonmodel.IsError(outputs.At(outputs.Len() - 1).Type()) {
		return failed(callee), true
	}
	var zeros []value
	for output := range outputs.Variables() {
		zeros = append(zeros, zero(output.Type()))
	}
	return results(zeros), true
}

var errUnknown = errors.New("the value is not known")

func (p *path) callPure(callee *types.Func, fn reflect.Value, args []value) value {
	if len(args) != fn.Type().NumIn() {
		return value{}
	}
	inputs, source := make([]reflect.Value, len(args)), unrelated
	for i, arg := range args {
		var err error
		if inputs[i], err = toNative(arg, fn.Type().In(i)); err != nil {
			return value{}
		}
		source = max(source, arg.origin)
	}
	if len(args) == 2 && comparesText(callee.Name()) && meetsBlank(args[0], args[1]) {
		p.recognise()
	}
	var outputs []value
	for _, native := range fn.Call(inputs) {
		output := fromNative(native, source)
		if text, _ := args[0].text(); output.kind == failure {
			p.refuse(source, Accident, handed(callee, text))
		}
		outputs = append(outputs, output)
	}
	return results(outputs)
}

func comparesText(name string) bool {
	return slices.Contains([]string{"Equal", "EqualFold", "Compare", "HasPrefix", "Contains"}, name)
}

// meetsBlank reports whether the input is compared with the same blank text, or with the start of null.
func meetsBlank(x, y value) bool {
	a, _ := x.text()
	b, _ := y.text()
	return x.origin != y.origin && x.isBlank() && (strings.EqualFold(a, b) || a == null && b != "" && strings.HasPrefix(null, b))
}

func toNative(v value, t reflect.Type) (reflect.Value, error) {
	if text, ok := v.text(); ok && reflect.TypeFor[string]().ConvertibleTo(t) {
		if v.kind == nothing {
			return reflect.Zero(t), nil
		}
		return reflect.ValueOf(text).Convert(t), nil
	}
	if n, ok := v.integer(); ok && reflect.TypeFor[int]().ConvertibleTo(t) && n <= maxText {
		return reflect.ValueOf(n).Convert(t), nil
	}
	switch {
	case v.kind == pattern && t == reflect.TypeFor[*regexp.Regexp]():
		return reflect.ValueOf(v.re), nil
	case t.Kind() == reflect.Slice && (v.kind == list || v.kind == nothing):
		all := reflect.Zero(t)
		for _, c := range v.cells {
			element, err := toNative(c.load(), t.Elem())
			if err != nil {
				return reflect.Value{}, err
			}
			all = reflect.Append(all, element)
		}
		return all, nil
	}
	return reflect.Value{}, errUnknown
}

// fromNative converts a result. An error is no part of the input, wherever it came from.
func fromNative(v reflect.Value, source origin) value {
	switch {
	case v.Kind() != reflect.Interface:
		return dataFromNative(v, source).from(source)
	case v.IsNil():
		return value{kind: nothing}
	}
	return value{kind: failure}
}

func dataFromNative(v reflect.Value, source origin) value {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return boolOf(v.Bool())
	case kind == reflect.String:
		return textOf(scalar, v.String())
	case v.CanInt():
		return scalarOf(constant.MakeInt64(v.Int()))
	case v.CanUint():
		return scalarOf(constant.MakeUint64(v.Uint()))
	case kind == reflect.Slice && v.IsNil():
		return value{kind: nothing}
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		return textOf(octets, string(v.Bytes()))
	case kind == reflect.Slice:
		all := value{kind: list}
		for i := range v.Len() {
			all.cells = append(all.cells, &cell{value: fromNative(v.Index(i), source)})
		}
		return all
	}
	if re, ok := reflect.TypeAssert[*regexp.Regexp](v); ok && re != nil {
		return value{kind: pattern, re: re}
	}
	return value{}
}
