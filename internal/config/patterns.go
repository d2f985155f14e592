package config

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// An exclusion is a pattern in the style of .gitignore, with the directory
// that it is relative to.
type exclusion struct {
	base     string
	segments []string
}

const anyDepth = "**"

func newExclusion(base, pattern string) exclusion {
	pattern = strings.TrimSuffix(filepath.ToSlash(pattern), "/")
	if !strings.Contains(pattern, "/") && pattern != "." {
		pattern = anyDepth + "/" + pattern
	}
	var segments []string
	for segment := range strings.SplitSeq(pattern, "/") {
		switch segment {
		case "", ".":
		case "...":
			segments = append(segments, anyDepth)
		default:
			segments = append(segments, segment)
		}
	}
	return exclusion{base, segments}
}

func validExclusion(pattern string) error {
	if strings.HasPrefix(pattern, "!") {
		return fmt.Errorf("pattern %q: a pattern cannot be negated", pattern)
	}
	for _, segment := range newExclusion("", pattern).segments {
		if segment == ".." {
			return fmt.Errorf("pattern %q: a pattern cannot leave its directory", pattern)
		}
		if _, err := path.Match(segment, ""); err != nil {
			return fmt.Errorf("pattern %q: %w", pattern, err)
		}
	}
	return nil
}

// matches reports whether the pattern names the file or a directory above it.
func (e exclusion) matches(filename string) bool {
	relative, ok := below(e.base, filename)
	if !ok {
		return false
	}
	names := strings.Split(relative, "/")
	// reached[i] says that the segments so far can match the first i names.
	reached := make([]bool, len(names)+1)
	reached[0] = true
	for _, segment := range e.segments {
		next := make([]bool, len(reached))
		for i := range next {
			if segment == anyDepth {
				next[i] = reached[i] || i > 0 && next[i-1]
			} else if i > 0 && reached[i-1] {
				next[i], _ = path.Match(segment, names[i-1]) // validExclusion has checked the syntax
			}
		}
		reached = next
	}
	return slices.Contains(reached, true)
}

// below returns name relative to base, with slashes, if it lies there.
func below(base, name string) (string, bool) {
	relative, err := filepath.Rel(base, name)
	return filepath.ToSlash(relative), err == nil && filepath.IsLocal(relative)
}

func validPackagePattern(pattern string) error {
	switch {
	case pattern == "":
		return errors.New("the pattern is empty")
	case strings.ContainsAny(pattern, "*?["):
		return fmt.Errorf(`pattern %q: the only wildcard is "...", as in "./api/..."`, pattern)
	case path.IsAbs(pattern) || slices.Contains(strings.Split(pattern, "/"), ".."):
		return fmt.Errorf(`pattern %q: want an import path, or a directory that starts with "./"`, pattern)
	}
	return nil
}

// covers reports whether the override holds for a package. Base is the
// directory that its patterns are relative to.
func (o Override) covers(base string, pkg Package) bool {
	relative, inBase := below(base, pkg.Dir)
	return slices.ContainsFunc(o.Packages, func(pattern string) bool {
		dirOnly := pattern == "." || strings.HasPrefix(pattern, "./")
		pattern = path.Clean(pattern)
		return inBase && matchPackage(pattern, relative) || !dirOnly && matchPackage(pattern, pkg.ImportPath)
	})
}

// matchPackage matches as the go command does: "..." stands for any text, and
// "x/..." also matches x.
func matchPackage(pattern, name string) bool {
	if parent, ok := strings.CutSuffix(pattern, "/..."); ok && matchPackage(parent, name) {
		return true
	}
	parts := strings.Split(pattern, "...")
	if len(parts) == 1 {
		return pattern == name
	}
	rest, ok := strings.CutPrefix(name, parts[0])
	for _, part := range parts[1 : len(parts)-1] {
		if ok {
			_, rest, ok = strings.Cut(rest, part)
		}
	}
	return ok && strings.HasSuffix(rest, parts[len(parts)-1])
}
