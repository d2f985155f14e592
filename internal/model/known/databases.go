package known

import (
	"go/types"
	"reflect"
	"slices"
)

// A rowScanner fills a slice with a query's rows by appending to it, so that
// the slice stays nil when there are none.
type rowScanner struct {
	module string
	names  []string
}

var selects = []string{"Select", "SelectContext"}

var rowScanners = []rowScanner{
	{"github.com/jmoiron/sqlx", append([]string{"StructScan"}, selects...)},
	{"github.com/georgysavva/scany", []string{"Select", "ScanAll"}},
	{"go.mongodb.org/mongo-driver", []string{"All"}},
	{"xorm.io/xorm", []string{"Find"}},
	// GORM's Find makes the slice; Scan does not.
	{"gorm.io/gorm", []string{"Scan"}},
}

// ScansRows reports whether fn leaves a slice that it is pointed to untouched
// when a query has no rows.
func ScansRows(fn *types.Func) bool {
	// Programs reach sqlx through interfaces of their own, which keep its names.
	if recv := fn.Signature().Recv(); recv != nil && types.IsInterface(recv.Type()) && slices.Contains(selects, fn.Name()) {
		return true
	}
	return slices.ContainsFunc(rowScanners, func(s rowScanner) bool {
		return slices.Contains(s.names, fn.Name()) && declaredUnder(fn, s.module)
	})
}

var storageTags = []string{"db", "gorm", "xorm", "bun", "bson", "pg", "sql", "datastore", "dynamodbav", "firestore", "storm"}

// HasStorageTag reports whether a database library has a key in a struct tag.
func HasStorageTag(structTag string) bool {
	return slices.ContainsFunc(storageTags, func(key string) bool {
		_, ok := reflect.StructTag(structTag).Lookup(key)
		return ok
	})
}
