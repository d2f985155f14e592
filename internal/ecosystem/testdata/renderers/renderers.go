// Package renderers has the functions of go-chi/render that take its interfaces.
package renderers

import (
	"net/http"

	"github.com/go-chi/render"
)

type user struct{ Name string }

type page struct{ IDs []int }

func (*page) Render(http.ResponseWriter, *http.Request) error { return nil }

func Render(w http.ResponseWriter, r *http.Request) error {
	return render.Render(w, r, &page{}) // want nilcollection
}

// filled sets its list in the hook that Render calls before it encodes.
type filled struct{ IDs []int }

func (f *filled) Render(http.ResponseWriter, *http.Request) error {
	f.IDs = []int{}
	return nil
}

func RenderFilled(w http.ResponseWriter, r *http.Request) error {
	return render.Render(w, r, &filled{})
}

type unchecked struct{ Owner *user }

func (*unchecked) Bind(*http.Request) error { return nil }

func Bind(r *http.Request) string {
	var v unchecked
	if render.Bind(r, &v) != nil {
		return ""
	}
	return v.Owner.Name // want nilderef
}

// checked rejects nil in the hook that Bind calls after it decodes.
type checked struct{ Owner *user }

func (c *checked) Bind(*http.Request) error {
	if c.Owner == nil {
		return http.ErrBodyNotAllowed
	}
	return nil
}

func BindChecked(r *http.Request) string {
	var v checked
	if render.Bind(r, &v) != nil {
		return ""
	}
	return v.Owner.Name
}
