package flow

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/known"
)

func (in *Info) direct(codecs *known.Codecs) {
	for _, fn := range in.funcs {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				call, ok := instr.(ssa.CallInstruction)
				if !ok {
					continue
				}
				syntax := in.CallSyntax(call)
				if syntax == nil {
					continue
				}
				obj := typeutil.Callee(in.pass.TypesInfo, syntax)
				if obj == nil {
					continue
				}
				args := call.Common().Args
				args = args[len(args)-call.Common().Signature().Params().Len():]
				for _, codec := range codecs.Lookup(obj) {
					if codec.TypeArg || codec.Arg >= min(len(args), len(syntax.Args)) {
						continue
					}
					value := args[codec.Arg]
					if boxed, ok := value.(*ssa.MakeInterface); ok {
						value = boxed.X
					}
					if jsonmodel.KindOf(value.Type()) == jsonmodel.Interface {
						continue
					}
					site := &Site{Call: call, Syntax: syntax, Arg: syntax.Args[codec.Arg], Value: value, Type: value.Type(), Codec: in.Codec(syntax.Pos()), Direct: true, Defaulted: codec.Defaulted}
					site.Codec.Dialect = cmp.Or(codec.Dialect, site.Codec.Dialect)
					if codec.Direction == known.Encode {
						in.encodes = append(in.encodes, site)
					} else {
						in.decodes = append(in.decodes, site)
					}
				}
			}
		}
	}
	for _, sites := range [][]*Site{in.encodes, in.decodes} {
		slices.SortStableFunc(sites, func(a, b *Site) int { return cmp.Compare(a.Syntax.Lparen, b.Syntax.Lparen) })
	}
}
