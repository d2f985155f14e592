package calls

import (
	"go/constant"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// applying returns those rows of the table for which the call's arguments mean JSON.
func (c *Call) applying(rows []known.Call) []known.Call {
	if len(rows) == 0 || slices.ContainsFunc(c.Args, bindsOtherFormat) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(rows), func(row known.Call) bool {
		slot := c.First + row.Arg
		return row.Operands != known.AnyValue && slot < len(c.Args) && !row.Operands.Include(access.Unbox(c.Args[slot].Value).Type())
	})
}

func bindsOtherFormat(arg Arg) bool {
	if arg.Value == nil || !known.IsBinding(arg.Value.Type()) {
		return false
	}
	load, ok := access.Unbox(arg.Value).(*ssa.UnOp)
	if !ok {
		return false
	}
	global, ok := load.X.(*ssa.Global)
	return ok && known.BindsOtherFormat(global.Object())
}

// Validates returns what a call checks of the value at a path in an argument, if it is a validator of that argument.
func (c *Call) Validates(slot int, path access.Path) (known.Validator, bool) {
	arg, ok := known.ValidatorCall(c.Func)
	if !ok || slot != c.First+arg {
		return "", false
	}
	fields := 0
	for step, rest := path.Next(); step != ""; step, rest = rest.Next() {
		if _, isField := step.FieldName(); isField {
			fields++
		}
	}
	var names []string
	for _, listed := range ssaquery.Listed(c.Args[len(c.Args)-1].Value) {
		name, ok := listed.(*ssa.Const)
		if !ok || name.Value == nil || name.Value.Kind() != constant.String {
			return known.ValidatorAt(c.Func, fields, nil), true
		}
		names = append(names, constant.StringVal(name.Value))
	}
	return known.ValidatorAt(c.Func, fields, names), true
}

// ScansRows reports whether a library leaves a slice that it is pointed to untouched when a query has no rows.
func (c *Call) ScansRows() bool {
	return c.Func != nil && (known.ScansRows(c.Func) || slices.ContainsFunc(c.Args, func(arg Arg) bool {
		return arg.Value != nil && known.ScansRowsInto(c.Func, access.Unbox(arg.Value).Type())
	}))
}
