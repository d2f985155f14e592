package safety

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// callLibrary adds a call of a codec, or of a function whose body the graph lacks.
func (b *builder) callLibrary(c call) []value {
	results := make([]value, c.sig.Results().Len())
	for i := range results {
		if results[i].typ = c.sig.Results().At(i).Type(); carries(results[i].typ) {
			results[i].nodes = []nodeID{b.newNode()}
		}
	}
	// The nodes are the call's own, so that a sign keeps its place and its caller.
	passed := make([][]nodeID, len(c.args))
	for i, arg := range c.args {
		passed[i] = b.through(b.passed(arg, c.sig.Params().At(i).Type()), copies)
	}
	all := slices.Concat(passed...)
	codecs := b.Codecs.Lookup(c.callee)
	switch {
	case slices.ContainsFunc(codecs, func(codec known.Call) bool { return !codec.TypeArg }):
		b.callCodec(c, codecs, passed, results)
	case c.writesOut() && known.HandlingOf(c.callee, b.Types) == known.Unknown:
		b.sign(all, sign{kind: isEncoded, in: encoded, at: c.at})
		b.followText(c, b.through(all, encodes), results)
	default:
		b.handOver(all, c.callee, c.at)
		b.followText(c, all, results)
		b.followValues(c, all, results)
	}
	return results
}

// writesOut recognises a helper that is handed a response, or that encodes and is handed a writer.
func (c call) writesOut() bool {
	return slices.ContainsFunc(c.args, func(arg value) bool {
		return arg.typ != nil && (known.IsResponder(arg.typ) || c.encodes && isWriter(arg.typ))
	})
}

// handOver marks values that a library gets, as arguments or as type arguments.
func (b *builder) handOver(nodes []nodeID, callee types.Object, at place) {
	s := sign{in: goValue, at: at, name: nameOf(callee)}
	switch known.HandlingOf(callee, b.Types) {
	case known.Inert:
		return
	case known.Comparing:
		s.kind = comparesDeeply
	case known.Reflecting:
		s.kind = reflects
	case known.Unknown:
		s.kind = escapes
	}
	b.sign(nodes, s)
}

func nameOf(obj types.Object) string {
	if obj.Pkg() == nil {
		return obj.Name()
	}
	return obj.Pkg().Name() + "." + obj.Name()
}

func (b *builder) callCodec(c call, codecs []known.Call, passed [][]nodeID, results []value) {
	for _, codec := range codecs {
		if codec.TypeArg || codec.Arg >= len(passed) {
			continue
		}
		subject := passed[codec.Arg]
		others := slices.Concat(slices.Concat(passed[:codec.Arg]...), slices.Concat(passed[codec.Arg+1:]...), c.receiver.nodes)
		if codec.Direction == known.Decode {
			b.sign(subject, sign{kind: isDecoded, in: encoded, at: c.at})
			b.sign(subject, sign{kind: merged, in: target, at: c.at})
			if pointee := jsonmodel.Deref(c.args[codec.Arg].typ); jsonmodel.KindOf(pointee) == jsonmodel.Map {
				b.sign(others, sign{kind: inspected, in: text, at: c.at})
			}
			continue
		}
		b.sign(subject, sign{kind: isEncoded, in: encoded, at: c.at})
		if codec.Dialect == jsonmodel.NoOmitZero {
			b.sign(subject, sign{kind: ignoresOmitZero, in: encoded, at: c.at, name: nameOf(c.callee)})
		}
		if known.KeepsMarshalerText(c.callee) {
			b.sign(subject, sign{kind: unescaped, in: encoded, at: c.at, name: nameOf(c.callee)})
		}
		written := b.through(subject, encodes)
		b.link(written, derives, c.receiver.nodes...)
		b.followText(c, written, results)
	}
}

// followText says where a library puts the text that it is given.
func (b *builder) followText(c call, given []nodeID, results []value) {
	fn, _ := c.callee.(*types.Func)
	isUnknown := known.HandlingOf(c.callee, b.Types) == known.Unknown && len(b.Codecs.Lookup(c.callee)) == 0 && !c.writesOut()
	switch {
	case fn != nil && (known.Digests(fn) || fielduse.HasWord(fn.Name(), digestWords...)):
		b.sign(given, sign{kind: hashed, in: text, at: c.at, name: nameOf(fn)})
	case fn != nil && known.SearchesText(fn), known.HandlingOf(c.callee, b.Types) == known.Comparing:
		b.sign(given, sign{kind: comparesText, in: text, at: c.at})
	case known.MakesRequest(c.callee), isUnknown && !isWriter(c.receiver.typ):
		b.sign(given, sign{kind: requested, in: text, at: c.at})
	}
	var writers []nodeID
	for _, operand := range append(slices.Clip(c.args), c.receiver) {
		if isWriter(operand.typ) || operand.typ != nil && known.IsResponder(operand.typ) {
			writers = append(writers, operand.nodes...)
		}
		if hasMethod(operand.typ, "Sum") {
			b.sign(operand.nodes, sign{kind: hashed, in: text, at: c.at})
		}
	}
	b.link(given, derives, writers...)
	// What a server or a store answers is not the text that it was sent.
	if known.MakesRequest(c.callee) || isUnknown && c.sig.Recv() != nil {
		return
	}
	for _, result := range results {
		b.link(slices.Concat(given, c.receiver.nodes), derives, result.nodes...)
		if isWriter(result.typ) || hasMethod(result.typ, "Encode") {
			b.link(result.nodes, derives, writers...) // it wraps them
		}
	}
}

var digestWords = []string{"hash", "sum", "checksum", "digest", "sign", "signed", "signature", "verify", "fingerprint"}

// followValues lets a library hand back, or keep in its receiver, the values that it is given.
func (b *builder) followValues(c call, given []nodeID, results []value) {
	if known.HandlingOf(c.callee, b.Types) != known.Inert {
		return // the sign on the argument says all
	}
	for _, result := range results {
		if kind := jsonmodel.KindOf(result.typ); kind == jsonmodel.Slice || kind == jsonmodel.Map || isEmptyInterface(result.typ) {
			b.link(given, copies, result.nodes...)
			b.link(c.receiver.nodes, extracts, result.nodes...)
		}
	}
	fn, ok := c.callee.(*types.Func)
	if ok && c.receiver.typ != nil && !known.OnlyReads(fn) && !known.IsResponder(c.receiver.typ) && !isWriter(c.receiver.typ) {
		b.link(given, holds, c.receiver.nodes...)
	}
}

func isEmptyInterface(t types.Type) bool {
	iface, ok := jsonmodel.Underlying(t).(*types.Interface)
	return ok && iface.Empty()
}
