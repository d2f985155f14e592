package nulljson

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"reflect"
	"runtime"
	"sync"
	"sync/atomic"
)

// encode returns the JSON of *p. It calls marshalers that have a pointer
// receiver, and leaves HTML escaping to the outer encoder, which cannot undo it.
func encode[T any](p *T) ([]byte, error) {
	if data, ok := encodeScalar(p); ok {
		return data, nil
	}
	e, ok := encoders.Get().(*encoder)
	if !ok {
		e = newEncoder()
	}
	value := *p // so that only this path moves the caller's value to the heap
	data, err := e.encode(&value)
	const maxKept = 64 << 10
	if err == nil && cap(e.buffer) <= maxKept {
		encoders.Put(e)
	}
	return data, err
}

var encoders sync.Pool

// An encoder is a json.Encoder that is cheap to use again.
type encoder struct {
	json    *json.Encoder
	buffer  []byte
	suspect bool // whether the next use should look for a cycle
}

var encodersMade atomic.Uint32

func newEncoder() *encoder {
	// A cycle takes ever more encoders, so a look now and then will find it.
	e := &encoder{suspect: encodersMade.Add(1)%1024 == 0}
	e.json = json.NewEncoder(e)
	e.json.SetEscapeHTML(false)
	return e
}

// errCycle stands in for encoding/json's own check, which starts afresh in each
// MarshalJSON and would let the stack overflow.
var errCycle error = &json.UnsupportedValueError{Str: "encountered a cycle via a nulljson wrapper"}

// encode keeps a frame of its own, for recursionDepth to count.
//
//go:noinline
func (e *encoder) encode(v any) ([]byte, error) {
	if e.suspect {
		e.suspect = false
		const maxNesting = 10000 // encoding/json accepts nothing deeper
		if recursionDepth() > maxNesting {
			return nil, errCycle
		}
	}
	e.buffer = e.buffer[:0]
	if err := e.json.Encode(v); err != nil {
		if errors.Is(err, errCycle) {
			return nil, errCycle // not wrapped once for each level
		}
		return nil, err
	}
	return bytes.Clone(trimSpace(e.buffer)), nil // Encode ends with a newline
}

func (e *encoder) Write(data []byte) (int, error) {
	e.buffer = append(e.buffer, data...)
	return len(data), nil
}

// recursionDepth counts the calls in progress, in this goroutine, of its caller.
func recursionDepth() int {
	const skip = 2 // Callers and this function
	stack := make([]uintptr, 256)
	n := runtime.Callers(skip, stack)
	for n == len(stack) {
		stack = make([]uintptr, 8*n)
		n = runtime.Callers(skip, stack)
	}
	caller, depth := runtime.FuncForPC(stack[0]).Entry(), 0
	for _, pc := range stack[:n] {
		if f := runtime.FuncForPC(pc); f != nil && f.Entry() == caller {
			depth++
		}
	}
	return depth
}

// encodeNilAsEmpty is encode, with a nil slice or map written as an empty one.
func encodeNilAsEmpty[T any](p *T) ([]byte, error) {
	data, err := encode(p)
	t := reflect.TypeFor[T]()
	switch {
	case string(data) != null, t.Kind() != reflect.Map && t.Kind() != reflect.Slice, encodesItself(t):
		return data, err
	case t.Kind() == reflect.Map:
		return []byte("{}"), nil
	case t.Elem().Kind() == reflect.Uint8 && !encodesItself(t.Elem()):
		return []byte(`""`), nil
	}
	return []byte("[]"), nil
}

// encodesItself reports whether t or *t has a method that some version of
// encoding/json would call. Not all of their interfaces exist in Go 1.24.
func encodesItself(t reflect.Type) bool {
	p := reflect.PointerTo(t)
	if p.NumMethod() == 0 {
		return false
	}
	_, marshalsTo := p.MethodByName("MarshalJSONTo")
	return marshalsTo || p.Implements(reflect.TypeFor[json.Marshaler]()) ||
		p.Implements(reflect.TypeFor[encoding.TextMarshaler]()) || p.Implements(reflect.TypeFor[encoding.TextAppender]())
}
