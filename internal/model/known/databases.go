package known

import (
	"go/types"
	"reflect"
	"slices"
	"strings"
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
	// GORM's Find makes the slice, unless it is one of maps; Scan does not.
	{"gorm.io/gorm", []string{"Scan"}},
}

// ScansRows reports whether fn leaves a slice that it is pointed to untouched
// when a query has no rows.
func ScansRows(fn *types.Func) bool {
	// Programs reach sqlx through interfaces of their own, which keep its names.
	// gorp's Select, which makes the slice, has a second result.
	if sig := fn.Signature(); sig.Recv() != nil && types.IsInterface(sig.Recv().Type()) && slices.Contains(selects, fn.Name()) {
		return sig.Results().Len() < 2
	}
	if declaredUnder(fn, "github.com/uptrace/bun") {
		return fn.Name() == "Model" && belongsTo(fn, "SelectQuery")
	}
	return slices.ContainsFunc(rowScanners, func(s rowScanner) bool {
		return slices.Contains(s.names, fn.Name()) && declaredUnder(fn, s.module)
	})
}

// ScansRowsInto is ScansRows for a function that does so only with a target of some type.
func ScansRowsInto(fn *types.Func, target types.Type) bool {
	maps := types.NewSlice(types.NewMap(types.Typ[types.String], types.NewInterfaceType(nil, nil)))
	return fn.Name() == "Find" && declaredUnder(fn, "gorm.io/gorm") && types.Identical(target, types.NewPointer(maps))
}

// MakesRows reports whether fn gives a slice that it is pointed to a value, also when a query has no rows.
func MakesRows(fn *types.Func, target types.Type) bool {
	switch fn.Name() {
	case "Find":
		return declaredUnder(fn, "gorm.io/gorm", "github.com/jinzhu/gorm") && !ScansRowsInto(fn, target)
	case "Scan":
		return declaredUnder(fn, "github.com/jinzhu/gorm")
	}
	return false
}

// IsStampedByDatabase reports whether an ORM sets a time field whenever it writes the row.
func IsStampedByDatabase(field *types.Var, structTag string) bool {
	gorm, isGorms := reflect.StructTag(structTag).Lookup("gorm")
	byName := isGorms && (field.Name() == "CreatedAt" || field.Name() == "UpdatedAt")
	if strings.Contains(gorm, "Time:false") {
		return false
	}
	return byName || strings.Contains(gorm, "autoCreateTime") || strings.Contains(gorm, "autoUpdateTime") ||
		slices.ContainsFunc(strings.Fields(reflect.StructTag(structTag).Get("xorm")), func(word string) bool { return word == "created" || word == "updated" })
}

var storageTags = []string{"db", "gorm", "xorm", "bun", "bson", "pg", "sql", "datastore", "dynamodbav", "firestore", "storm"}

// HasStorageTag reports whether a database library has a key in a struct tag.
func HasStorageTag(structTag string) bool {
	return hasKey(structTag, storageTags...)
}
