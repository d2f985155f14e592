package nulljson

import (
	"reflect"
	"strconv"
	"time"
)

// append adds the JSON of v, which is addressable, to data.
func (l *layout) append(data []byte, v reflect.Value) (_ []byte, ok bool) {
	switch v.Kind() {
	case reflect.String:
		return appendString(data, v.String())
	case reflect.Bool:
		return strconv.AppendBool(data, v.Bool()), true
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return strconv.AppendInt(data, v.Int(), 10), true
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		return strconv.AppendUint(data, v.Uint(), 10), true
	case reflect.Float32:
		return appendFloat(data, v.Float(), 32)
	case reflect.Float64:
		return appendFloat(data, v.Float(), 64)
	case reflect.Pointer:
		if v.IsNil() {
			return append(data, null...), true
		}
		return l.elem.append(data, v.Elem())
	case reflect.Slice:
		if v.IsNil() {
			return append(data, null...), true
		}
		data = append(data, '[')
		for i := range v.Len() {
			if data, ok = l.elem.append(data, v.Index(i)); !ok {
				return nil, false
			}
			data = append(data, ',')
		}
		return closeList(data, ']'), true
	case reflect.Struct:
		return l.appendStruct(data, v)
	default:
		return nil, false
	}
}

func (l *layout) appendStruct(data []byte, v reflect.Value) (_ []byte, ok bool) {
	if l.isTime {
		t, _ := v.Addr().Interface().(*time.Time)
		data, err := t.AppendText(append(data, '"'))
		return append(data, '"'), err == nil
	}
	data = append(data, '{')
	for i := range l.fields {
		f := &l.fields[i]
		field := v.Field(f.index)
		if f.omitEmpty && isEmpty(field) {
			continue
		}
		data = append(append(data, f.key...), ':')
		if data, ok = f.append(data, field); !ok {
			return nil, false
		}
		data = append(data, ',')
	}
	return closeList(data, '}'), true
}

// closeList ends an array or object in which each item is followed by a comma.
func closeList(data []byte, closer byte) []byte {
	if data[len(data)-1] == ',' {
		data = data[:len(data)-1]
	}
	return append(data, closer)
}

func isEmpty(v reflect.Value) bool {
	if v.Kind() == reflect.Slice {
		return v.Len() == 0
	}
	return v.Kind() != reflect.Struct && v.IsZero()
}
