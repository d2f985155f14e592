package load

import (
	"context"
	"path/filepath"
	"slices"
)

// restPatterns returns the patterns for the main modules that a request for the rest adds to its own.
func (l *Loader) restPatterns(ctx context.Context, request Request) []string {
	// The go command takes files or packages, never both.
	if !request.Rest || slices.ContainsFunc(request.Patterns, func(pattern string) bool { return filepath.Ext(pattern) == ".go" }) {
		return nil
	}
	if env, err := l.env(); err != nil || !env.inWorkspace() && filepath.Dir(env.GOMOD) == l.dir && slices.Contains(request.Patterns, "./...") {
		return nil
	}
	modules, _ := l.Modules(ctx) // listing reports it
	var patterns []string
	for _, m := range modules {
		if pattern := filepath.Join(m.Dir, "..."); !slices.Contains(request.Patterns, pattern) {
			patterns = append(patterns, pattern)
		}
	}
	return patterns
}

// setRestAside takes the matches of the added patterns out of a listing, and returns the packages that have no other.
func setRestAside(all []listed, patterns []string) (rest []string) {
	for i := range all {
		p := &all[i]
		matches := len(p.Match)
		p.Match = slices.DeleteFunc(p.Match, func(pattern string) bool { return slices.Contains(patterns, pattern) })
		if matches > 0 && len(p.Match) == 0 {
			if p.DepOnly = true; p.ForTest == "" {
				rest = append(rest, p.ImportPath)
			}
		}
	}
	return rest
}
