package known

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

const pgtype = "github.com/jackc/pgx/pgtype"

// A SQLNull is a struct that stands for a nullable database column.
type SQLNull struct {
	// Value is the field that holds the value; nil if it takes several.
	Value *types.Var
	// Valid is the flag that is false for NULL.
	Valid *types.Var
	// Standard says that the struct is one of database/sql.
	Standard bool
}

// SQLNullOf describes t if its struct is that of a database/sql Null type or of
// a pgtype type, directly or through aliases and definitions, or if it copies
// their pattern as sqlc's nullable enums do. It does not ask whether t has JSON methods.
func SQLNullOf(t types.Type) (SQLNull, bool) {
	st, ok := jsonmodel.Underlying(t).(*types.Struct)
	if !ok || st.NumFields() < 2 {
		return SQLNull{}, false
	}
	// The flag comes last in them all, and keeps its package through any definition.
	valid := st.Field(st.NumFields() - 1)
	if valid.Name() != "Valid" || !isBool(valid.Type()) {
		return SQLNull{}, false
	}
	path := libraryPath(valid.Pkg())
	column := SQLNull{Valid: valid, Standard: path == "database/sql"}
	if st.NumFields() == 2 {
		column.Value = st.Field(0)
	}
	if column.Standard || path == pgtype || column.Value != nil && isColumn(t) {
		return column, true
	}
	return SQLNull{}, false
}

// isColumn reports whether t has the methods of a sql.Scanner and a driver.Valuer.
func isColumn(t types.Type) bool {
	for _, name := range []string{"Scan", "Value"} {
		obj, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
		if _, ok := obj.(*types.Func); !ok {
			return false
		}
	}
	return true
}

// LeaksSQLNull reports whether t, custom methods aside, is encoded as the bare
// fields of a nullable column: it is such a struct, or embeds one and has no
// other member.
func LeaksSQLNull(t types.Type) bool {
	if _, ok := SQLNullOf(t); ok {
		return true
	}
	members := jsonmodel.Codec{}.Members(t)
	if len(members) == 0 {
		return false
	}
	via := members[len(members)-1].Via
	if len(via) == 0 {
		return false
	}
	inner := jsonmodel.Deref(via[len(via)-1].Type())
	_, ok := SQLNullOf(inner)
	return ok && len(jsonmodel.Codec{}.Members(inner)) == len(members)
}
