package known

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

const (
	stdJSON      = "encoding/json"
	stdJSONv2    = "encoding/json/v2"
	experiment   = "github.com/go-json-experiment/json"
	jsoniter     = "github.com/json-iterator/go"
	sonic        = "github.com/bytedance/sonic"
	goccy        = "github.com/goccy/go-json"
	goccyV2      = "github.com/goccy/go-json/v2"
	segmentio    = "github.com/segmentio/encoding/json"
	k8sYAML      = "sigs.k8s.io/yaml"
	k8sJSON      = "sigs.k8s.io/json"
	gin          = "github.com/gin-gonic/gin"
	echo         = "github.com/labstack/echo"
	fiber        = "github.com/gofiber/fiber"
	chiRender    = "github.com/go-chi/render"
	huma         = "github.com/danielgtaylor/huma"
	resty        = "github.com/go-resty/resty"
	gorillaWS    = "github.com/gorilla/websocket"
	coderWS      = "github.com/coder/websocket/wsjson"
	v1           = jsonmodel.V1
	v2           = jsonmodel.V2
	noOmitZero   = jsonmodel.NoOmitZero
	fromSettings = jsonmodel.Dialect("")
)

// codecTable has a row for each family of functions that encode or decode. A
// path without a major version matches them all. Types and names are separated
// by spaces; a row without types is about functions and function variables.
var codecTable = []struct {
	path, types, names string
	calls              []Call
}{
	{stdJSON, "", "Marshal MarshalIndent", encodes(0, v1)},
	{stdJSON, "Encoder", "Encode", encodes(0, v1)},
	{stdJSON, "", "Unmarshal", decodes(1, v1)},
	{stdJSON, "Decoder", "Decode", decodes(0, v1)},

	{stdJSONv2, "", "Marshal", encodes(0, v2)},
	{stdJSONv2, "", "MarshalWrite MarshalEncode", encodes(1, v2)},
	{stdJSONv2, "", "Unmarshal UnmarshalRead UnmarshalDecode", decodes(1, v2)},

	{experiment, "", "Marshal", encodes(0, v2)},
	{experiment, "", "MarshalWrite MarshalEncode", encodes(1, v2)},
	{experiment, "", "Unmarshal UnmarshalRead UnmarshalDecode", decodes(1, v2)},

	{jsoniter, "", "Marshal MarshalIndent MarshalToString", encodes(0, noOmitZero)},
	{jsoniter, "API Encoder Stream", "Marshal MarshalIndent MarshalToString Encode WriteVal", encodes(0, noOmitZero)},
	{jsoniter, "", "Unmarshal UnmarshalFromString", decodes(1, noOmitZero)},
	{jsoniter, "API", "Unmarshal UnmarshalFromString", decodes(1, noOmitZero)},
	{jsoniter, "Decoder Iterator", "Decode ReadVal", decodes(0, noOmitZero)},

	{sonic, "", "Marshal MarshalIndent MarshalString", encodes(0, v1)},
	{sonic, "API Encoder", "Marshal MarshalIndent MarshalToString Encode", encodes(0, v1)},
	{sonic, "", "Unmarshal UnmarshalString", decodes(1, v1)},
	{sonic, "API", "Unmarshal UnmarshalFromString", decodes(1, v1)},
	{sonic, "Decoder", "Decode", decodes(0, v1)},
	// Where sonic has native code, its encoder and decoder are aliases of internal types.
	{sonic + "/encoder", "", "Encode EncodeIndented", encodes(0, v1)},
	{sonic + "/encoder", "", "EncodeInto", encodes(1, v1)},
	{sonic + "/encoder", "Encoder", "Encode", encodes(0, v1)},
	{sonic + "/internal/encoder", "Encoder StreamEncoder", "Encode", encodes(0, v1)},
	{sonic + "/decoder", "Decoder", "Decode", decodes(0, v1)},
	{sonic + "/internal/decoder/api", "Decoder StreamDecoder", "Decode", decodes(0, v1)},

	{goccy, "", "Marshal MarshalOf MarshalIndent MarshalNoEscape MarshalWithOption MarshalIndentWithOption", encodes(0, noOmitZero)},
	{goccy, "", "MarshalContext", encodes(1, noOmitZero)},
	{goccy, "Encoder", "Encode EncodeWithOption", encodes(0, noOmitZero)},
	{goccy, "Encoder", "EncodeContext", encodes(1, noOmitZero)},
	{goccy, "", "Unmarshal UnmarshalNoEscape UnmarshalWithOption UnmarshalOf", decodes(1, noOmitZero)},
	{goccy, "", "UnmarshalContext", decodes(2, noOmitZero)},
	{goccy, "Decoder", "Decode DecodeWithOption", decodes(0, noOmitZero)},
	{goccy, "Decoder", "DecodeContext", decodes(1, noOmitZero)},
	{goccyV2, "", "Marshal MarshalOf", encodes(0, v2)},
	{goccyV2, "", "MarshalWrite MarshalWriteOf MarshalEncode", encodes(1, v2)},
	{goccyV2, "", "Unmarshal UnmarshalOf UnmarshalRead UnmarshalReadOf UnmarshalDecode UnmarshalDecodeOf", decodes(1, v2)},

	{segmentio, "", "Marshal MarshalIndent", encodes(0, noOmitZero)},
	{segmentio, "", "Append", encodes(1, noOmitZero)},
	{segmentio, "Encoder", "Encode", encodes(0, noOmitZero)},
	{segmentio, "", "Unmarshal Parse", decodes(1, noOmitZero)},
	{segmentio, "Decoder", "Decode", decodes(0, noOmitZero)},

	{k8sYAML, "", "Marshal", encodes(0, v1)},
	{k8sYAML, "", "Unmarshal UnmarshalStrict", decodes(1, v1)},
	{k8sJSON, "", "UnmarshalCaseSensitivePreserveInts UnmarshalStrict", decodes(1, v1)},
	{k8sJSON, "Decoder", "Decode", decodes(0, v1)},

	{gin, "Context", "JSON IndentedJSON PureJSON SecureJSON AsciiJSON JSONP AbortWithStatusJSON AbortWithStatusPureJSON", encodes(1, fromSettings)},
	{gin, "Context", "Bind BindJSON ShouldBind ShouldBindJSON ShouldBindBodyWith ShouldBindBodyWithJSON", []Call{{Direction: Decode, Validator: Binding}}},

	{echo, "Context", "JSON JSONPretty", encodes(1, fromSettings)},
	{echo, "Context", "JSONP", encodes(2, fromSettings)},
	{echo, "Context", "Bind", decodes(0, fromSettings)},
	{echo, "DefaultBinder", "BindBody", decodes(1, fromSettings)},
	{echo, "", "BindBody", decodes(1, fromSettings)},

	{fiber, "Ctx DefaultCtx Res DefaultRes Agent", "JSON JSONP", encodes(0, fromSettings)},
	{fiber, "Ctx", "BodyParser", decodes(0, fromSettings)},
	// These run the app's StructValidator, which is taken to be there if the tags are.
	{fiber, "Bind", "JSON Body All", []Call{{Direction: Decode, Validator: Validate}}},

	{"github.com/go-openapi/swag", "", "WriteJSON", encodes(0, v1)},
	{"github.com/go-openapi/swag", "", "ReadJSON", decodes(1, v1)},
	{"github.com/go-openapi/swag/jsonutils", "", "WriteJSON", encodes(0, v1)},
	{"github.com/go-openapi/swag/jsonutils", "", "ReadJSON", decodes(1, v1)},

	{chiRender, "", "JSON Render RenderList Respond DefaultResponder", encodes(2, v1)},
	{chiRender, "", "DecodeJSON Bind Decode DefaultDecoder", decodes(1, v1)},

	{huma, "", "Register Get Head Post Put Patch Delete", []Call{
		{Direction: Encode, Arg: 1, TypeArg: true, Member: "Body"},
		{Direction: Decode, Arg: 0, TypeArg: true, Member: "Body", Validator: Schema, Defaulted: true},
	}},

	{resty, "Request", "SetBody", encodes(0, fromSettings)},
	{resty, "Request", "SetResult SetError", []Call{{Direction: Decode, Deferred: true}}},

	{gorillaWS, "Conn", "WriteJSON", encodes(0, v1)},
	{gorillaWS, "", "WriteJSON", encodes(1, v1)},
	{gorillaWS, "Conn", "ReadJSON", decodes(0, v1)},
	{gorillaWS, "", "ReadJSON", decodes(1, v1)},

	{coderWS, "", "Write", encodes(2, v1)},
	{coderWS, "", "Read", decodes(2, v1)},
}

func encodes(arg int, dialect jsonmodel.Dialect) []Call {
	return []Call{{Direction: Encode, Arg: arg, Dialect: dialect}}
}

func decodes(arg int, dialect jsonmodel.Dialect) []Call {
	return []Call{{Direction: Decode, Arg: arg, Dialect: dialect}}
}

// forRelease corrects a row for the release of the library that is in use.
// goccy honours omitzero from its v0.11 line on, which also brought MarshalOf.
func forRelease(pkg *types.Package, calls []Call) []Call {
	if calls[0].Dialect != noOmitZero || unvendored(pkg.Path()) != goccy || pkg.Scope().Lookup("MarshalOf") == nil {
		return calls
	}
	call := calls[0]
	call.Dialect = v1
	return []Call{call}
}
