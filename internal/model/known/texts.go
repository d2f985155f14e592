package known

import (
	"go/types"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// An EmptyResult says when a library function yields no bytes, though not nil, in ordinary use.
type EmptyResult struct {
	// When completes "the result is empty …".
	When string
	// Stream says that the bytes are all that a reader has, such as an HTTP body.
	Stream bool
}

// EmptyStream is what reading to the end yields.
var EmptyStream = EmptyResult{When: "when there is nothing to read", Stream: true}

var emptyResults = map[string]EmptyResult{
	"io.ReadAll":                        EmptyStream,
	"io/ioutil.ReadAll":                 EmptyStream,
	"os.Getenv":                         {When: "when the variable is not set"},
	"(net/url.Values).Get":              {When: "when the parameter is missing"},
	"(net/http.Header).Get":             {When: "when the header is missing"},
	"(*net/http.Request).FormValue":     {When: "when the form value is missing"},
	"(*net/http.Request).PostFormValue": {When: "when the form value is missing"},
	"(*os/exec.Cmd).Output":             {When: "when the command prints nothing"},
	"(*bufio.Scanner).Text":             {When: "on an empty line"},
}

// EmptyResultOf says when fn's first result is empty, if it is known to be.
func EmptyResultOf(fn *types.Func) (EmptyResult, bool) {
	result, ok := emptyResults[fn.FullName()]
	return result, ok
}

// A TextRole is what a library function does with the text or buffer that is
// its receiver or first argument.
type TextRole uint8

// The roles.
const (
	NoTextRole  TextRole = iota
	KeepsEmpty           // returns an empty text for an empty one, and does not make it nil
	SplitsText           // cuts a text at the separator that is its second argument
	ShowsBuffer          // returns what a buffer holds
	SizesBuffer          // measures a buffer or makes room in it
	FillsBuffer          // reads a stream into a buffer, which allocates it even if nothing comes
)

var textRoles = map[string]TextRole{
	"strings.TrimSpace": KeepsEmpty, "bytes.Clone": KeepsEmpty, "slices.Clone": KeepsEmpty,
	"strings.Split": SplitsText, "bytes.Split": SplitsText,
	"(*bytes.Buffer).Bytes": ShowsBuffer, "(*bytes.Buffer).String": ShowsBuffer, "(*strings.Builder).String": ShowsBuffer,
	"(*bytes.Buffer).Len": SizesBuffer, "(*strings.Builder).Len": SizesBuffer,
	"(*bytes.Buffer).Grow": SizesBuffer, "(*strings.Builder).Grow": SizesBuffer,
	"(*bytes.Buffer).ReadFrom": FillsBuffer, "io.Copy": FillsBuffer,
}

// TextRoleOf returns the role of fn, which may be nil.
func TextRoleOf(fn *types.Func) TextRole {
	if fn == nil {
		return NoTextRole
	}
	return textRoles[fn.FullName()]
}

// IsTextBuffer reports whether t is a bytes.Buffer or a strings.Builder.
func IsTextBuffer(t types.Type) bool {
	return jsonmodel.IsNamed(t, "bytes", "Buffer") || jsonmodel.IsNamed(t, "strings", "Builder")
}

// HTTP statuses, named here so that the linter need not link net/http.
const (
	statusOK          = 200
	statusNoContent   = 204
	statusClientError = 400
	statusServerError = 500
)

// PromisesContent reports whether an HTTP reply is taken to have a body, given
// that its status is, or is not, the one named.
func PromisesContent(status int, is bool) bool {
	if is {
		return statusOK <= status && status < statusNoContent
	}
	return status == statusNoContent
}

// IsClientError reports whether an HTTP status refuses a request as faulty.
func IsClientError(status int64) bool {
	return statusClientError <= status && status < statusServerError
}

// Tidies reports whether fn, which may be nil, returns its text trimmed or in another case.
func Tidies(fn *types.Func) bool {
	return fn != nil && declaredUnder(fn, "bytes", "strings") && (strings.HasPrefix(fn.Name(), "Trim") || strings.HasPrefix(fn.Name(), "To"))
}

// ChecksSyntax reports whether fn, which may be nil, only says that a text is JSON, which null is.
func ChecksSyntax(fn *types.Func) bool { return fn != nil && qualified(fn) == "encoding/json.Valid" }
