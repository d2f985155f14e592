package fix

import (
	"maps"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// An editSet holds edits that can all be made together, by file.
type editSet map[string][]source.Edit

// add adds all the edits of one fix, or none if one collides with an earlier
// fix. An edit that is there already, such as a new import, is made only once.
func (s editSet) add(edits []source.Edit) bool {
	var fresh []source.Edit
	for _, e := range edits {
		if slices.Contains(s[e.Path], e) {
			continue
		}
		if slices.ContainsFunc(s[e.Path], func(other source.Edit) bool { return collide(e, other) }) {
			return false
		}
		fresh = append(fresh, e)
	}
	for _, e := range fresh {
		s[e.Path] = append(s[e.Path], e)
	}
	return true
}

// collide counts a shared start too: two insertions there need not make sense side by side.
func collide(a, b source.Edit) bool {
	return a.Start.Offset == b.Start.Offset || a.Start.Offset < b.End.Offset && b.Start.Offset < a.End.Offset
}

// apply returns the view's overlay with the edits made and formatted.
func (s editSet) apply(files source.View) (source.Overlay, error) {
	overlay := source.Overlay{}
	maps.Copy(overlay, files.Overlay)
	for _, path := range slices.Sorted(maps.Keys(s)) {
		text, err := files.Text(path)
		if err != nil {
			return nil, err
		}
		if overlay[path], err = source.Apply(text, s[path]); err != nil {
			return nil, err
		}
	}
	return overlay, nil
}
