package app

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"

	"nilderef/peers/client"
)

type ticket struct {
	Author   *client.User `json:"author"`
	Assignee *client.User `json:"assignee,omitempty"`
	Closer   *client.User `json:"closer"`
	Votes    *int         `json:"votes"`
}

func Members() {
	data, _ := client.Fetch("/ticket")
	var t ticket
	client.Parse(data, &t)
	println(t.Author.Name)   // want `^a reply with .* \(unlikely: it takes an odd reply`
	println(t.Assignee.Name) // want `^a reply with .* first$`
	println(t.Closer.Name)   // want `^a reply with .* first$`
	println(*t.Votes)        // want `^a reply with .* first$`
}

func isClosed(t ticket) bool { return t.Closer != nil }

// The helper is the same, and the source another.
func Handle(w http.ResponseWriter, r *http.Request) {
	data, _ := io.ReadAll(r.Body)
	var t ticket
	client.Parse(data, &t)
	println(t.Author.Name) // want `^a request with \{\} or \{"author":null\} panics here: t.Author is nil; test it for nil first$`
}

func Elements() {
	users, _ := client.Users("/users")
	for _, u := range users {
		println(u.Name) // want `unlikely: it takes an odd reply`
	}
}

func Buffered(resp *http.Response) {
	var body bytes.Buffer
	io.Copy(&body, resp.Body)
	var u *client.User
	json.Unmarshal(bytes.TrimSpace(body.Bytes()), &u)
	println(u.Name) // want `^a reply that is just null .*unlikely`
}

func FromEither(resp *http.Response, override []byte) {
	data, _ := io.ReadAll(resp.Body)
	if len(override) > 0 {
		data = override
	}
	var t ticket
	json.Unmarshal(data, &t)
	println(t.Author.Name) // want `^the JSON .* first$`
}

type outcome struct {
	Error string       `json:"error"`
	User  *client.User `json:"user"`
}

func IgnoresFailure(resp *http.Response) {
	var o outcome
	json.NewDecoder(resp.Body).Decode(&o)
	println(o.User.Name) // want `^a reply with .* first$`
}

func HeedsFailure(resp *http.Response) {
	var o outcome
	json.NewDecoder(resp.Body).Decode(&o)
	if o.Error == "" {
		println(o.User.Name) // want `unlikely`
	}
}

func Enveloped(resp *http.Response) {
	var envelope struct{ Data json.RawMessage }
	json.NewDecoder(resp.Body).Decode(&envelope)
	var t ticket
	json.Unmarshal(envelope.Data, &t)
	println(t.Author.Name) // want `unlikely`
}

type inReplies []string

func (l *inReplies) UnmarshalJSON(data []byte) error {
	var users []*client.User
	err := json.Unmarshal(data, &users)
	for _, u := range users {
		*l = append(*l, u.Name) // want `unlikely`
	}
	return err
}

type inRequestsToo []string

func (l *inRequestsToo) UnmarshalJSON(data []byte) error {
	var users []*client.User
	err := json.Unmarshal(data, &users)
	for _, u := range users {
		*l = append(*l, u.Name) // want `first$`
	}
	return err
}

func Parts(resp *http.Response, r *http.Request) {
	var reply struct {
		A inReplies
		B inRequestsToo
	}
	json.NewDecoder(resp.Body).Decode(&reply)
	json.NewDecoder(r.Body).Decode(new(inRequestsToo))
}

// Where every member has the option, it is a habit and says nothing of one.
type habitual struct {
	ID    *int         `json:"id,omitempty"`
	Title string       `json:"title,omitempty"`
	Body  string       `json:"body,omitempty"`
	Owner *client.User `json:"owner,omitempty"`
}

func Habitual(resp *http.Response) {
	var h habitual
	json.NewDecoder(resp.Body).Decode(&h)
	println(h.Owner.Name) // want `unlikely`
}

type review struct {
	ID    int  `json:"id"`
	Stars *int `json:"stars,omitempty" validate:"required"`
	Likes *int `json:"likes,omitempty"`
}

func Required(resp *http.Response) {
	var r review
	json.NewDecoder(resp.Body).Decode(&r)
	println(*r.Stars) // want `unlikely: it takes an odd reply`
	println(*r.Likes) // want `^a reply with .* first$`
}
