package jsonmodel

import (
	"go/types"
	"sync"
	"sync/atomic"
	"weak"
)

// A Memo has what this package has worked out about types. It lasts while someone holds
// it: a plain map would keep every version of every package alive in an editor's process.
type Memo struct {
	methods table[types.Type, *methodSet]
	members table[membersKey, []Member]
}

var latest atomic.Pointer[weak.Pointer[Memo]]

// Hold returns the memo in use. Holding it spares an analysis the same work after each garbage collection.
func Hold() *Memo {
	if ref := latest.Load(); ref != nil {
		if memo := ref.Value(); memo != nil {
			return memo
		}
	}
	memo := new(Memo)
	latest.Store(new(weak.Make(memo)))
	return memo
}

type table[K comparable, V any] struct {
	mu     sync.RWMutex
	values map[K]V
}

func (t *table[K, V]) get(key K, compute func(K) V) V {
	t.mu.RLock()
	value, ok := t.values[key]
	t.mu.RUnlock()
	if ok {
		return value
	}
	value = compute(key)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.values == nil {
		t.values = map[K]V{}
	}
	t.values[key] = value
	return value
}
