package empty

import (
	"bytes"
	"encoding/json"
	"io"
)

func guarded(r io.Reader) (out Relay) {
	if body, _ := io.ReadAll(r); len(bytes.TrimSpace(body)) > 0 {
		out.Body = body
	}
	return out
}

func validated(r io.Reader) Relay {
	body, _ := io.ReadAll(r)
	if !json.Valid(body) {
		return Relay{}
	}
	return Relay{Body: body}
}

func decoded(r io.Reader) (Relay, error) {
	body, _ := io.ReadAll(r)
	if err := json.Unmarshal(body, new(any)); err != nil {
		return Relay{}, err
	}
	return Relay{Body: body}, nil
}

func orNull(body []byte) json.RawMessage {
	if len(body) == 0 {
		return nil
	}
	return body
}

func normalised(r io.Reader) Relay {
	body, _ := io.ReadAll(r)
	return Relay{Body: orNull(body)}
}

func byStatus(status int, r io.Reader) Relay {
	if status == 204 {
		return Relay{}
	}
	body, _ := io.ReadAll(r)
	return Relay{Body: body}
}

func mended(r io.Reader) Relay {
	body, _ := io.ReadAll(r)
	out := Relay{Mended: body}
	if len(out.Mended) == 0 {
		out.Mended = nil
	}
	return out
}

func raw(text string) json.RawMessage { return json.RawMessage(text) }

func constants() Relay { return Relay{Body: raw("{}"), Optional: raw("")} }

func marshalled(v int) Relay {
	data, _ := json.Marshal(v)
	return Relay{Body: data}
}

// Nothing says that text can be empty.
func Unknown(text string) Relay { return Relay{Body: json.RawMessage(text)} }

func filledByDecoder(data []byte) Relay {
	out := Relay{Body: json.RawMessage{}}
	json.Unmarshal(data, &out.Body)
	return out
}

func measured(r io.Reader) Relay {
	var buf bytes.Buffer
	if buf.ReadFrom(r); buf.Len() == 0 {
		return Relay{}
	}
	return Relay{Body: buf.Bytes()}
}
