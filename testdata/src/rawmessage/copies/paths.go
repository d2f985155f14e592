package copies

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"log"
	"net/http"
	"os"
	"strings"
)

type Reply struct {
	Body json.RawMessage `json:"body"`
}

var errEmpty = errors.New("empty")

func ByStatus(resp *http.Response) Reply {
	body, _ := io.ReadAll(resp.Body)
	if resp.StatusCode != http.StatusOK {
		return Reply{Body: body} // want `when there is nothing to read`
	}
	return Reply{Body: bytes.Clone(body)}
}

func StatusOfAnother(status int) Reply {
	if status != http.StatusOK {
		return Reply{}
	}
	return Reply{Body: []byte(os.Getenv("EXTRA"))} // want `when the variable is not set`
}

func ByLength(r *http.Request) Reply {
	if r.ContentLength == 0 {
		return Reply{}
	}
	body, _ := io.ReadAll(r.Body)
	return Reply{Body: body}
}

func NotTooLong(r *http.Request) Reply {
	if r.ContentLength > 1<<20 {
		return Reply{}
	}
	body, _ := io.ReadAll(r.Body)
	return Reply{Body: body} // want `when there is nothing to read`
}

func OnlyLogged(r io.Reader) Reply {
	body, _ := io.ReadAll(r)
	if len(body) == 0 {
		log.Print("no body")
	}
	return Reply{Body: body} // want `when there is nothing to read`
}

func NilTested(r io.Reader) Reply {
	body, _ := io.ReadAll(r)
	if body == nil {
		return Reply{}
	}
	return Reply{Body: body} // want `when there is nothing to read`
}

func TestedAfter(r io.Reader) (*Reply, error) {
	body, _ := io.ReadAll(r)
	reply := &Reply{Body: body}
	if len(body) == 0 {
		return nil, errEmpty
	}
	return reply, nil
}

func Defaulted(r *http.Request) Reply {
	text := r.FormValue("extra")
	if strings.TrimSpace(text) == "" {
		text = "{}"
	}
	return Reply{Body: []byte(text)}
}

func isBlank(text string) bool { return text == "" }

func ByPredicate(r *http.Request) Reply {
	text := r.FormValue("extra")
	if isBlank(text) {
		return Reply{}
	}
	return Reply{Body: []byte(text)}
}

func wrapped(body []byte) Reply { return Reply{Body: body} }

func TestedByCaller(r io.Reader) Reply {
	body, _ := io.ReadAll(r)
	if !json.Valid(bytes.TrimSpace(body)) {
		return Reply{}
	}
	return wrapped(body)
}

func Streamed(r io.Reader) (Reply, error) {
	body, _ := io.ReadAll(r)
	if err := json.NewDecoder(bytes.NewReader(body)).Decode(new(any)); err != nil {
		return Reply{}, err
	}
	return Reply{Body: body}, nil
}

func FirstByte(r io.Reader) Reply {
	body, _ := io.ReadAll(r)
	if body[0] != '{' {
		return Reply{}
	}
	return Reply{Body: body}
}

func Counted(r io.Reader) Reply {
	var buf bytes.Buffer
	if n, _ := io.Copy(&buf, r); n == 0 {
		return Reply{}
	}
	return Reply{Body: buf.Bytes()}
}

func Entry(labels map[string]string) Reply {
	if labels["extra"] == "" {
		return Reply{}
	}
	return Reply{Body: []byte(labels["extra"])}
}

func DecodedTwice(data []byte) (Reply, error) {
	var envelope struct{ Message string }
	json.Unmarshal(data, &envelope)
	if err := json.Unmarshal([]byte(envelope.Message), new(any)); err != nil {
		return Reply{}, err
	}
	return Reply{Body: json.RawMessage(envelope.Message)}, nil
}

// The bytes of a buffer that was never used are nil.
func Unused(chunks []string) Reply {
	var buf bytes.Buffer
	for _, chunk := range chunks {
		buf.WriteString(chunk)
	}
	return Reply{Body: buf.Bytes()}
}

func Grown(chunks []string) Reply {
	var buf bytes.Buffer
	buf.Grow(64)
	for _, chunk := range chunks {
		buf.WriteString(chunk)
	}
	return Reply{Body: buf.Bytes()} // want `when nothing was written`
}

func duplicate(m json.RawMessage) json.RawMessage { return append(json.RawMessage{}, m...) }

func CopiedByHelper(e Event) Reply {
	return Reply{Body: duplicate(e.Data)} // want `copied from a nil Event.Data`
}

func CopiedIfAny(e Event) (r Reply) {
	if e.Data != nil {
		r.Body = duplicate(e.Data)
	}
	return r
}

func CopiedAndReset(e Event) Reply {
	r := Reply{Body: duplicate(e.Data)}
	if e.Data == nil {
		r.Body = nil
	}
	return r
}

func InEnvelope(a, b io.Reader) {
	envelope := map[string]any{}
	if body, _ := io.ReadAll(a); len(body) > 0 {
		envelope["guarded"] = json.RawMessage(body)
	}
	body, _ := io.ReadAll(b)
	envelope["bare"] = json.RawMessage(body) // want `the RawMessage is empty`
	json.Marshal(envelope)
}

func either(first bool, a, b string) Reply {
	text := b
	if first {
		text = a
	}
	return Reply{Body: []byte(text)} // want `when it is given no bytes`
}

func Second() Reply { return either(false, "{}", "") }

func orDefault(text string, fill bool) Reply {
	if fill && text == "" {
		text = "{}"
	}
	return Reply{Body: []byte(text)}
}

func Filled() Reply { return orDefault("", true) }

func Lines(text string) (all []Reply) {
	for _, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		all = append(all, Reply{Body: []byte(line)})
	}
	return all
}

func Scanned(scan func(...any) error) Reply {
	var text string
	scan(&text)
	return Reply{Body: []byte(text)}
}

func Captured(each func(func(string))) Reply {
	var text string
	each(func(s string) { text = s })
	return Reply{Body: []byte(text)}
}

func load(r io.Reader) ([]byte, error) {
	if r == nil {
		return []byte{}, errEmpty
	}
	return []byte("{}"), nil
}

func Loaded(r io.Reader) (Reply, error) {
	body, err := load(r)
	if err != nil {
		return Reply{}, err
	}
	return Reply{Body: body}, nil
}

func ByMinimum(r io.Reader, least int) Reply {
	body, _ := io.ReadAll(r)
	if len(body) < least {
		return Reply{}
	}
	return Reply{Body: body}
}

func toMessage(body []byte) json.RawMessage { return body }

func TestedBetween(r io.Reader) Reply {
	body, _ := io.ReadAll(r)
	message := toMessage(body)
	if !json.Valid(body) {
		return Reply{}
	}
	return Reply{Body: message}
}

func Flagged(r io.Reader) Reply {
	body, _ := io.ReadAll(r)
	isJSON := len(body) > 0 && body[0] == '{'
	if isJSON {
		return Reply{Body: body}
	}
	return Reply{}
}
