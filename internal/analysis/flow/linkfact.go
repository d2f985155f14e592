package flow

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"maps"
	"slices"
	"sync"
)

// A linkFact has the ends of a package and of all the user's packages below it,
// since vet hands a fact about a package to direct importers only.
type linkFact struct{ Packages []packedEnds }

func (*linkFact) AFact() {}

func (*linkFact) String() string { return "ends" }

// Ends are packed so that a package hands on those of others without the work of encoding them again.
type packedEnds struct {
	Path string
	Data []byte
}

// endsBelow returns the packed ends of the user's packages that this one imports, however indirectly.
func (in *Info) endsBelow() map[string][]byte {
	below := map[string][]byte{}
	for _, imported := range in.pass.Pkg.Imports() {
		var fact linkFact
		in.pass.ImportPackageFact(imported, &fact)
		for _, packed := range fact.Packages {
			below[packed.Path] = packed.Data
		}
	}
	return below
}

// linkBelow links the package with those that it imports.
func (s *search) linkBelow() []linked {
	var all []*ends
	for _, path := range slices.Sorted(maps.Keys(s.below)) {
		all = append(all, unpack(path, s.below[path]))
	}
	faults, _ := linkAll(append(all, s.ends))
	return faults
}

func (s *search) exportEnds() {
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(s.ends); err != nil {
		panic(fmt.Errorf("packing the ends: %w", err))
	}
	fact := linkFact{[]packedEnds{{s.ends.Path, data.Bytes()}}}
	for _, path := range slices.Sorted(maps.Keys(s.below)) {
		fact.Packages = append(fact.Packages, packedEnds{path, s.below[path]})
	}
	s.pass.ExportPackageFact(&fact)
}

// unpacked has the latest ends of each package, for drivers that analyse many in one process.
var unpacked sync.Map

type unpackedEnds struct {
	data []byte
	ends *ends
}

func unpack(path string, data []byte) *ends {
	if last, ok := unpacked.Load(path); ok && bytes.Equal(last.(unpackedEnds).data, data) {
		return last.(unpackedEnds).ends
	}
	e := new(ends)
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(e); err != nil {
		panic(fmt.Errorf("unpacking the ends of %s: %w", path, err))
	}
	unpacked.Store(path, unpackedEnds{data, e})
	return e
}
