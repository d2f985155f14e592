package jsonmodel

import (
	"sync"
	"sync/atomic"
	"weak"
)

// A memo remembers results until a garbage collection finds it idle. A plain
// map would keep every version of every package alive in an editor's process.
type memo[K comparable, V any] struct {
	table atomic.Pointer[weak.Pointer[sync.Map]]
}

func (m *memo[K, V]) get(key K, compute func(K) V) V {
	var table *sync.Map
	if ref := m.table.Load(); ref != nil {
		table = ref.Value()
	}
	if table == nil {
		table = new(sync.Map)
		ref := weak.Make(table)
		m.table.Store(&ref)
	}
	if stored, ok := table.Load(key); ok {
		value, _ := stored.(V)
		return value
	}
	value := compute(key)
	table.Store(key, value)
	return value
}
