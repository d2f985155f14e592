// Package textbuf follows the writes to a function's own bytes.Buffer or strings.Builder.
package textbuf

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// MayBeEmpty reports whether v is the content of a local buffer that is reached
// on a way without a write, and whose size nothing looks at. Edges for which
// impossible is true are not taken.
func MayBeEmpty(v ssa.Value, impossible func(from, to *ssa.BasicBlock) bool) bool {
	read, ok := v.(*ssa.Call)
	if !ok || !slices.Contains([]string{"Bytes", "String"}, methodOf(read)) {
		return false
	}
	buffer, ok := read.Call.Args[0].(*ssa.Alloc)
	if !ok {
		return false
	}
	barred := map[*ssa.BasicBlock]bool{}
	if !markWrites(buffer, read, barred) || barred[buffer.Block()] || isScreened(buffer, read) {
		return false
	}
	for pending := []*ssa.BasicBlock{buffer.Block()}; len(pending) > 0; pending = pending[1:] {
		if pending[0] == read.Block() {
			return true
		}
		for _, next := range pending[0].Succs {
			if !barred[next] && !impossible(pending[0], next) {
				barred[next], pending = true, append(pending, next)
			}
		}
	}
	return false
}

// isScreened reports whether the function sorts its input before it uses the
// buffer. What is left may always write something.
func isScreened(buffer *ssa.Alloc, read *ssa.Call) bool {
	return slices.ContainsFunc(read.Parent().Blocks, func(block *ssa.BasicBlock) bool {
		branch, ok := block.Instrs[len(block.Instrs)-1].(*ssa.If)
		if !ok || strings.HasSuffix(block.Comment, ".loop") || testsError(branch) || read.Block().Dominates(block) {
			return false
		}
		return block != buffer.Block() && block.Dominates(buffer.Block()) || slices.ContainsFunc(block.Succs, func(next *ssa.BasicBlock) bool {
			return len(next.Succs) == 0 && next != read.Block()
		})
	})
}

func testsError(branch *ssa.If) bool {
	test, ok := branch.Cond.(*ssa.BinOp)
	return ok && jsonmodel.IsError(test.X.Type())
}

// markWrites marks the blocks that may write to the buffer. It reports false
// if the buffer is measured, or used in a way that cannot be followed.
func markWrites(buffer ssa.Value, read *ssa.Call, writes map[*ssa.BasicBlock]bool) bool {
	for _, use := range *buffer.Referrers() {
		switch use := use.(type) {
		case *ssa.DebugRef:
		case *ssa.MakeInterface:
			if !markWrites(use, read, writes) {
				return false
			}
		case *ssa.Call:
			switch method := methodOf(use); {
			case use == read, method == "Grow":
			case method == "", strings.HasPrefix(method, "Write"):
				writes[use.Block()] = true
			default:
				return false
			}
		default:
			return false
		}
	}
	return true
}

// methodOf returns the name of the buffer's method that a call runs, if it runs one.
func methodOf(call *ssa.Call) string {
	fn := call.Call.StaticCallee()
	if fn == nil || fn.Signature.Recv() == nil {
		return ""
	}
	if receiver := fn.Signature.Recv().Type().String(); receiver != "*bytes.Buffer" && receiver != "*strings.Builder" {
		return ""
	}
	return fn.Name()
}
