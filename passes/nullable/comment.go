package nullable

import (
	"cmp"
	"go/ast"
	"regexp"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

var (
	// A quotation is an example or a pattern, unless it is the word alone.
	quotation = regexp.MustCompile("\"(?:[^\"\\\\]|\\\\.)*\"|`[^`]*`")
	clauseEnd = regexp.MustCompile(`[.;!?](\s|$)|\n\n`)
	anyWord   = regexp.MustCompile(`\w+`)
	nullWord  = regexp.MustCompile(`\b(null|nil)\b`)
	// explains ties the null to a meaning or to a condition.
	explains = regexp.MustCompile(`\b(means?|meaning|indicates?|signals?|denotes?|represents?|stands for|if|when|whenever|while|unless|until|otherwise|` +
		`((can|may|might|could|will) be|(that|which) (is|are)) (null|nil)|or (null|nil)|(null|nil) (for|to|on|before|after|in case|is|[a-z]+s))\b|\b(null|nil) ?[:=]`)
	// denies is said of a null that is not wanted, or that is not the JSON's.
	denies = regexp.MustCompile(`\b(never|not|cannot|non|no|\w+n't)[ -](be |ever be |ever )?(null|nil)\b|` +
		`\b(todo|fixme|bug|panics?|crash(es)?|column|database|db|sql)\b`)
)

// commentMeansNull reports whether a field's comments say what its null stands
// for, or its type's do in a sentence that names it or speaks of all the fields.
func commentMeansNull(field rule.Field) bool {
	isColumn := known.HasStorageTag(field.StructTag)
	return len(nullClauses(field.Syntax.Doc.Text(), isColumn))+len(nullClauses(field.Syntax.Comment.Text(), isColumn)) > 0 ||
		slices.ContainsFunc(nullClauses(typeDoc(field).Text(), isColumn), func(clause string) bool {
			return slices.ContainsFunc(anyWord.FindAllString(clause, -1), func(w string) bool {
				return w == "fields" || strings.EqualFold(w, field.Name) || strings.EqualFold(w, field.Ident.Name)
			})
		})
}

// typeDoc returns the comment on the declaration of a field's struct, or nil.
func typeDoc(field rule.Field) *ast.CommentGroup {
	for _, decl := range field.File.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && astquery.Within(group, field.Struct.Pos()) {
			for _, spec := range group.Specs {
				if spec, ok := spec.(*ast.TypeSpec); ok && spec.Type == field.Struct {
					return cmp.Or(spec.Doc, group.Doc)
				}
			}
		}
	}
	return nil
}

// nullClauses returns, in lower case, the clauses of a comment that give a null a meaning.
func nullClauses(text string, isColumn bool) []string {
	text = quotation.ReplaceAllStringFunc(strings.ToLower(text), func(quoted string) string {
		if word := quoted[1 : len(quoted)-1]; word == "null" || word == "nil" {
			return word
		}
		return ""
	})
	var found []string
	for _, clause := range clauseEnd.Split(text, -1) {
		clause = strings.Join(strings.Fields(clause), " ")
		if clause == "nullable" && !isColumn || nullWord.MatchString(clause) && explains.MatchString(clause) && !denies.MatchString(clause) {
			found = append(found, clause)
		}
	}
	return found
}
