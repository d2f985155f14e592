package astquery

import "go/token"

// Quoted sets off a bare name, which in a message could be read as a word.
func Quoted(code string) string {
	if token.IsIdentifier(code) {
		return "`" + code + "`"
	}
	return code
}
