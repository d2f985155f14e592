package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A Change replaces the content of a file. Old is nil if the file is new.
type Change struct {
	Path     string
	Old, New []byte
}

// Changes returns what the overlay changes on disk, sorted by path. The paths
// have their symbolic links resolved, since it is the target that changes.
func (v View) Changes() ([]Change, error) {
	var changes []Change
	for path, text := range v.Overlay {
		file, err := v.Disk.File(path)
		if err != nil {
			return nil, err
		}
		if bytes.Equal(text, file.Text) {
			continue
		}
		target, err := filepath.EvalSymlinks(path)
		if err != nil {
			return nil, err
		}
		changes = append(changes, Change{Path: target, Old: file.Raw, New: file.Restore(text)})
	}
	slices.SortFunc(changes, func(a, b Change) int { return Span{Path: a.Path}.Compare(Span{Path: b.Path}) })
	for i := 1; i < len(changes); i++ {
		if a, b := changes[i-1], changes[i]; a.Path == b.Path && !bytes.Equal(a.New, b.New) {
			return nil, fmt.Errorf("%s is linked into two packages, which want different fixes", a.Path)
		}
	}
	return slices.CompactFunc(changes, func(a, b Change) bool { return a.Path == b.Path }), nil
}

// Write makes all the changes or none. Each file is first written beside its
// target; only when all are ready, and none has changed since it was read, are
// they renamed into place. From then on ctx is ignored.
func Write(ctx context.Context, changes []Change) error {
	var ready []staged
	defer func() {
		for _, s := range ready {
			_ = os.Remove(s.temp) // it is gone already if all went well
		}
	}()
	for _, change := range changes {
		s, err := stage(change)
		if err != nil {
			return fmt.Errorf("%w; nothing was written", err)
		}
		ready = append(ready, s)
	}
	for _, s := range ready {
		if now, err := os.ReadFile(s.Path); !bytes.Equal(now, s.Old) || err != nil && s.Old != nil {
			return fmt.Errorf("%s has changed since it was read; nothing was written", s.Path)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for i, s := range ready {
		if err := os.Rename(s.temp, s.Path); err != nil {
			if undoErr := undo(ready[:i]); undoErr != nil {
				return fmt.Errorf("%w; some files stay changed: %w", err, undoErr)
			}
			return fmt.Errorf("%w; nothing was written", err)
		}
	}
	return nil
}

// A staged is a change whose new content waits in a temporary file.
type staged struct {
	Change

	temp string
}

func stage(change Change) (staged, error) {
	if target, err := filepath.EvalSymlinks(change.Path); err == nil {
		change.Path = target
	}
	mode := fs.FileMode(0o644)
	info, err := os.Stat(change.Path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && change.Old == nil:
	case err != nil:
		return staged{}, err
	case !info.Mode().IsRegular():
		return staged{}, fmt.Errorf("%s is not a regular file", change.Path)
	case info.Mode()&0o222 == 0 || !writable(change.Path):
		// A rename would get round the protection.
		return staged{}, fmt.Errorf("%s is read-only", change.Path)
	default:
		mode = info.Mode()
	}
	// The go command ignores a file whose name starts with a dot.
	temp, err := os.CreateTemp(filepath.Dir(change.Path), ".nulljsonlint-*.tmp")
	if err != nil {
		return staged{}, fmt.Errorf("cannot write %s: %w", change.Path, errors.Unwrap(err))
	}
	if info != nil {
		copyOwner(temp, info)
	}
	_, err = temp.Write(change.New)
	for _, err := range []error{err, temp.Chmod(mode), temp.Sync(), temp.Close()} {
		if err != nil {
			_ = os.Remove(temp.Name()) // the first error says more
			return staged{}, fmt.Errorf("cannot write %s: %w", change.Path, errors.Unwrap(err))
		}
	}
	return staged{Change: change, temp: temp.Name()}, nil
}

func writable(path string) bool {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	return err == nil && file.Close() == nil
}

// undo puts back the old content of files that have been renamed into place.
func undo(done []staged) error {
	for _, s := range done {
		back, err := stage(Change{Path: s.Path, Old: s.New, New: s.Old})
		if err != nil {
			return err
		}
		if err := os.Rename(back.temp, back.Path); err != nil {
			_ = os.Remove(back.temp) // the first error says more
			return err
		}
	}
	return nil
}
