package updates

import (
	"errors"
	"strings"
)

type posterPatch struct {
	Heading *string `json:"heading"`
	Venue   *string `json:"venue"`
	Footer  *string `json:"footer"` // want `posterPatch.Footer is nil after both`
}

type poster struct{ heading, venue, footer string }

func (p posterPatch) check() error {
	if p.Heading != nil && len(*p.Heading) == 0 {
		return errors.New("no heading")
	}
	if p.Venue != nil && len(strings.TrimSpace(*p.Venue)) < 1 {
		return errors.New("no venue")
	}
	if p.Footer != nil && len(*p.Footer) > 80 {
		return errors.New("long footer")
	}
	return nil
}

func (p posterPatch) apply(to *poster) {
	if p.Heading != nil {
		to.heading = *p.Heading
	}
	if p.Venue != nil {
		to.venue = *p.Venue
	}
	if p.Footer != nil {
		to.footer = *p.Footer
	}
}
