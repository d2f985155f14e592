package nullable

import (
	"go/ast"
	"regexp"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

var (
	// A quotation is an example or a pattern, unless it is the word alone.
	quotation = regexp.MustCompile("\"(?:[^\"\\\\]|\\\\.)*\"|`[^`]*`")
	clauseEnd = regexp.MustCompile(`[.;!?](\s|$)|\n\n`)
	nullWord  = regexp.MustCompile(`\b(null|nil)\b`)
	// explains ties the null to a meaning or to a condition.
	explains = regexp.MustCompile(`\b(means?|meaning|indicates?|signals?|denotes?|represents?|stands for|if|when|whenever|while|unless|until|otherwise|` +
		`(can|may|might|could|will) be (null|nil)|or (null|nil)|(null|nil) (for|to|on|before|after|in case|is|[a-z]+s))\b|\b(null|nil) ?[:=]`)
	// denies is said of a null that is not wanted, or that is not the JSON's.
	denies = regexp.MustCompile(`\b(never|not|cannot|non|no|\w+n't)[ -](be |ever be |ever )?(null|nil)\b|` +
		`\b(todo|fixme|bug|panics?|crash(es)?|column|database|db|sql)\b`)
)

// commentMeansNull reports whether a field's comments say what its null stands for.
func commentMeansNull(field rule.Field) bool {
	return slices.ContainsFunc([]*ast.CommentGroup{field.Syntax.Doc, field.Syntax.Comment}, func(comments *ast.CommentGroup) bool {
		return meansNull(comments.Text(), known.HasStorageTag(field.StructTag))
	})
}

func meansNull(text string, isColumn bool) bool {
	text = quotation.ReplaceAllStringFunc(strings.ToLower(text), func(quoted string) string {
		if word := quoted[1 : len(quoted)-1]; word == "null" || word == "nil" {
			return word
		}
		return ""
	})
	return slices.ContainsFunc(clauseEnd.Split(text, -1), func(clause string) bool {
		clause = strings.Join(strings.Fields(clause), " ")
		return clause == "nullable" && !isColumn || nullWord.MatchString(clause) && explains.MatchString(clause) && !denies.MatchString(clause)
	})
}
