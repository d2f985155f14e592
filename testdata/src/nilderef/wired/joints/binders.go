package joints

import (
	"encoding/json"
	"io"
	"net/http"
)

type ownerSetter interface{ SetOwner(*User) }

type Upload struct {
	Owner *User `json:"owner"`
}

func (u *Upload) SetOwner(owner *User) { u.Owner = owner }

func bindAndStamp(body []byte, into any) error {
	if err := json.Unmarshal(body, into); err != nil {
		return err
	}
	if setter, ok := into.(ownerSetter); ok {
		setter.SetOwner(&User{})
	}
	return nil
}

func bindOnly(body []byte, into any) error { return json.Unmarshal(body, into) }

type Binders struct{ stamping, plain func([]byte, any) error }

func NewBinders() *Binders { return &Binders{stamping: bindAndStamp, plain: bindOnly} }

func (b *Binders) Stamped(body []byte) string {
	var upload Upload
	if b.stamping(body, &upload) != nil {
		return ""
	}
	return upload.Owner.Name
}

func (b *Binders) Plain(r *http.Request) string {
	body, _ := io.ReadAll(r.Body)
	var upload Upload
	if b.plain(body, &upload) != nil {
		return ""
	}
	return upload.Owner.Name // want `a request with \{\}`
}

func (b *Binders) Reply(r *http.Response) string {
	body, _ := io.ReadAll(r.Body)
	var users []*User
	if b.plain(body, &users) != nil {
		return ""
	}
	return users[0].Name
}
