package config

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// FileName is the name of the settings file.
const FileName = ".nulljsonlint.yaml"

// MisspelledFileName is found too, so that it draws an error and is not ignored.
const MisspelledFileName = ".nulljsonlint.yml"

// A Package identifies the package that settings are wanted for.
type Package struct {
	Dir string
	// ImportPath may be empty.
	ImportPath string
}

// A Resolver merges the values that a driver was given with the settings file
// nearest to a package. It is safe for concurrent use, and it sees a file that
// has changed since the last call.
type Resolver struct {
	given *Values
	rules []RuleName
	// chosen, if set, is the only settings file, and workDir is where it was chosen.
	chosen, workDir string

	mu     sync.Mutex
	parsed map[string]parsedFile
}

type parsedFile struct {
	content []byte
	values  Values
	err     error
}

// NewResolver returns a resolver in which the given values win over any file.
// They are read at each call, so flags bound to them may be parsed later.
func NewResolver(given *Values, rules []RuleName) *Resolver {
	return &Resolver{given: given, rules: rules, parsed: map[string]parsedFile{}}
}

// Use makes one file stand in for all others. Its path is absolute or starts at workDir.
func (r *Resolver) Use(filename, workDir string) error {
	if r.chosen, r.workDir = filename, workDir; !filepath.IsAbs(filename) {
		r.chosen = filepath.Join(workDir, filename)
	}
	if _, err := os.Lstat(r.chosen); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("the settings file %s does not exist", filename)
	}
	return nil
}

// baseOf returns the directory that a file's patterns are relative to. They
// cannot leave it, so those of a chosen file that lies elsewhere would match nothing.
func (r *Resolver) baseOf(filename string, pkg Package) string {
	if _, above := below(filepath.Dir(filename), pkg.Dir); !above && r.chosen != "" {
		return r.workDir
	}
	return filepath.Dir(filename)
}

// Package returns the settings in force for a package.
func (r *Resolver) Package(pkg Package) (Settings, error) {
	var err error
	if pkg.Dir, err = filepath.Abs(pkg.Dir); err != nil {
		return Settings{}, err
	}
	filename, file, err := r.sources(pkg.Dir)
	if err != nil {
		return Settings{}, err
	}
	settings := Settings{Preset: PresetDefault, Policy: PolicyOmit, Dialect: jsonmodel.V1, File: filename}
	settings.merge(&file, r.baseOf(filename, pkg), pkg, r.rules)

	var base string
	if len(r.given.Exclude) > 0 || len(r.given.Overrides) > 0 {
		// Not the working directory, which differs from driver to driver.
		base = cmp.Or(ModuleRoot(pkg.Dir), pkg.Dir)
	}
	settings.merge(r.given, base, pkg, r.rules)
	return settings, nil
}

// Command returns the settings for a run of the standalone command in dir.
func (r *Resolver) Command(dir string) (Command, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return Command{}, err
	}
	filename, file, err := r.sources(dir)
	if err != nil {
		return Command{}, err
	}
	besideFile := func(name string) string {
		if name == "" || filepath.IsAbs(name) {
			return name
		}
		return filepath.Join(filepath.Dir(filename), name)
	}
	given := r.given
	command := Command{
		Tags:     file.Tags,
		Format:   cmp.Or(given.Format, file.Format, FormatText),
		Baseline: cmp.Or(given.Baseline, besideFile(file.Baseline)),
		Test:     isOn(cmp.Or(given.Test, new(file.testsSomePackage()))),
	}
	if given.Tags != nil {
		command.Tags = given.Tags
	}
	// These four say what the run does, so a flag for one replaces them all.
	action := given
	if given.Fix == nil && given.Diff == nil && given.PruneBaseline == nil && given.WriteBaseline == "" {
		action, file.WriteBaseline = &file, besideFile(file.WriteBaseline)
	}
	command.Fix, command.Diff = isOn(action.Fix), isOn(action.Diff)
	command.WriteBaseline, command.PruneBaseline = action.WriteBaseline, isOn(action.PruneBaseline)
	if command.WriteBaseline != "" && given.Baseline == "" {
		command.Baseline = "" // the file's baseline is the one being replaced
	}
	return command, nil
}

func isOn(setting *bool) bool { return setting != nil && *setting }

func (v *Values) testsSomePackage() bool {
	return isOn(v.Test) || slices.ContainsFunc(v.Overrides, func(o Override) bool { return isOn(o.Values.Test) })
}

// sources checks the given values and reads the settings file for dir, if there is one.
func (r *Resolver) sources(dir string) (filename string, file Values, err error) {
	if err := r.given.Check(r.rules); err != nil {
		return "", Values{}, fmt.Errorf("-%w", err)
	}
	read := readRegular
	if filename = r.chosen; filename == "" {
		filename, read = Find(dir), ReadFile
	}
	if filename == "" {
		return "", Values{}, nil
	}
	// Comparing content, unlike times, misses no edit, and the file is small.
	content, err := read(filename)
	if err != nil {
		return "", Values{}, err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	last, ok := r.parsed[filename]
	if !ok || !bytes.Equal(last.content, content) {
		last = parsedFile{content: content}
		last.values, last.err = parseFile(filename, content, r.rules)
		r.parsed[filename] = last
	}
	file = last.values
	for _, name := range r.given.cleared {
		file.unset(keyNamed(name))
	}
	return filename, file, last.err
}

// unset takes a text key out of the values and their overrides.
func (v *Values) unset(k *key) {
	k.set(v, []string{""})
	v.Overrides = slices.Clone(v.Overrides)
	for i := range v.Overrides {
		v.Overrides[i].Values.unset(k)
	}
}

// ReadFile returns the content of a settings file. It does not wait on a pipe or device.
func ReadFile(filename string) ([]byte, error) {
	if filepath.Base(filename) == MisspelledFileName {
		return nil, fmt.Errorf("%s: rename the file to %s", filename, FileName)
	}
	return readRegular(filename)
}

func readRegular(filename string) ([]byte, error) {
	info, err := os.Stat(filename)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: the link leads nowhere", filename)
	}
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: not a regular file", filename)
	}
	return os.ReadFile(filename)
}

// Find returns the path of the settings file in dir or nearest above it, or "".
func Find(dir string) string { return FindUpward(dir, FileName, MisspelledFileName) }

// ModuleRoot returns the nearest directory at or above dir that has a go.mod, or "".
func ModuleRoot(dir string) string {
	if gomod := FindUpward(dir, "go.mod"); gomod != "" {
		return filepath.Dir(gomod)
	}
	return ""
}

// FindUpward returns the path of a file with one of the names, in dir or
// nearest above it, or "".
func FindUpward(dir string, names ...string) string {
	for {
		for _, name := range names {
			candidate := filepath.Join(dir, name)
			if _, err := os.Lstat(candidate); err == nil {
				return candidate
			}
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return ""
		}
		dir = parent
	}
}

// merge lays values over the settings. Base is the directory that their
// patterns are relative to.
func (s *Settings) merge(v *Values, base string, pkg Package, rules []RuleName) {
	s.Preset = cmp.Or(v.Preset, s.Preset)
	s.Policy = cmp.Or(v.Policy, s.Policy)
	s.UnsafeFixes = isOn(cmp.Or(v.UnsafeFixes, &s.UnsafeFixes))
	s.Unlikely = cmp.Or(v.Unlikely, s.Unlikely)
	s.Dialect = cmp.Or(v.Dialect, s.Dialect)
	s.Wrappers = cmp.Or(v.Wrappers, s.Wrappers)
	s.Test = isOn(cmp.Or(v.Test, &s.Test))
	enable, disable := spelledOut(v.Enable, v.Disable, rules), spelledOut(v.Disable, v.Enable, rules)
	s.Enable = union(without(s.Enable, disable), enable)
	s.Disable = union(without(s.Disable, enable), disable)
	s.Encoders = union(s.Encoders, v.Encoders)
	s.Decoders = union(s.Decoders, v.Decoders)
	for _, pattern := range v.Exclude {
		s.exclusions = append(s.exclusions, newExclusion(base, pattern))
	}
	for _, override := range v.Overrides {
		if override.covers(base, pkg) {
			s.merge(&override.Values, base, pkg, rules)
		}
	}
}

// spelledOut replaces AllRules with the rules that the opposite list does not name.
func spelledOut(names, opposite, rules []RuleName) []RuleName {
	if !slices.Contains(names, AllRules) {
		return names
	}
	return without(slices.Clone(rules), opposite)
}

func union[T comparable](items, more []T) []T {
	for _, item := range more {
		if !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	return items
}

func without[T comparable](items, unwanted []T) []T {
	return slices.DeleteFunc(items, func(item T) bool { return slices.Contains(unwanted, item) })
}
