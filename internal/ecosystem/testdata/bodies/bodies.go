package bodies

import (
	"bytes"
	"strings"

	"github.com/go-resty/resty/v2"
)

func post(c *resty.Client, body any) { c.R().SetBody(body).Post("/") }

func Raw(c *resty.Client) {
	var none []byte
	c.R().SetBody(strings.NewReader("a")).Post("/")
	c.R().SetBody(none).Post("/")
	post(c, new(bytes.Buffer))
}

func ReaderInsideJSON(c *resty.Client) {
	post(c, map[string]any{"file": strings.NewReader("a")}) // want marshaler
}
