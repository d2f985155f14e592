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
	restyV3      = "resty.dev"
	goZero       = "github.com/zeromicro/go-zero/rest/httpx"
	hertz        = "github.com/cloudwego/hertz/pkg/app"
	iris         = "github.com/kataras/iris/context"
	beegoWeb     = "github.com/beego/beego/server/web"
	beegoV1      = "github.com/astaxie/beego"
	goGH         = "github.com/cli/go-gh/pkg/api"
	k8sUtilJSON  = "k8s.io/apimachinery/pkg/util/json"
	nhooyrWS     = "nhooyr.io/websocket/wsjson"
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
	{k8sUtilJSON, "", "Marshal", encodes(0, v1)},
	{k8sUtilJSON, "", "Unmarshal", decodes(1, v1)},

	{gin, "Context", "JSON IndentedJSON PureJSON SecureJSON AsciiJSON JSONP AbortWithStatusJSON AbortWithStatusPureJSON", encodes(1, fromSettings)},
	{gin, "Context", "BindJSON ShouldBindJSON ShouldBindBodyWithJSON", []Call{{Direction: Decode, Validator: Binding}}},
	{gin, "Context", "Bind ShouldBind BindWith MustBindWith ShouldBindWith ShouldBindBodyWith", binds(0, Binding)},

	{echo, "Context", "JSON JSONPretty", encodes(1, fromSettings)},
	{echo, "Context", "JSONP", encodes(2, fromSettings)},
	{echo, "Context", "Bind", binds(0, "")},
	{echo, "DefaultBinder", "BindBody", binds(1, "")},
	{echo, "", "BindBody", binds(1, "")},

	{fiber, "Ctx DefaultCtx Res DefaultRes Agent", "JSON JSONP", encodes(0, fromSettings)},
	{fiber, "Ctx", "BodyParser", binds(0, "")},
	// These run the app's StructValidator, which is taken to be there if the tags are.
	{fiber, "Bind", "JSON", []Call{{Direction: Decode, Validator: Validate}}},
	{fiber, "Bind", "Body All", binds(0, Validate)},
	{fiber, "Agent", "Struct", decodes(0, fromSettings)},
	{fiber + "/client", "Request", "SetJSON", encodes(0, fromSettings)},
	{fiber + "/client", "Response", "JSON", decodes(0, fromSettings)},

	{goZero, "", "OkJson", encodes(1, v1)},
	{goZero, "", "OkJsonCtx WriteJson", encodes(2, v1)},
	{goZero, "", "WriteJsonCtx", encodes(3, v1)},
	{goZero, "", "Parse ParseJsonBody", binds(1, GoZero)},

	{hertz, "RequestContext", "JSON PureJSON IndentedJSON AbortWithStatusJSON", encodes(1, fromSettings)},
	{hertz, "RequestContext", "BindJSON", decodes(0, fromSettings)},
	{hertz, "RequestContext", "BindByContentType", binds(0, "")},
	{hertz, "RequestContext", "Bind BindAndValidate", []Call{{Direction: Decode, Operands: NoForm, Validator: Hertz + orForm, Defaulted: true}}},

	{iris, "Context", "JSON JSONP", encodes(0, fromSettings)},
	{iris, "Context", "StopWithJSON", encodes(1, fromSettings)},
	// These run the app's Validator, which is taken to be there if the tags are.
	{iris, "Context", "ReadJSON", []Call{{Direction: Decode, Validator: Validate}}},
	{iris, "Context", "ReadBody", binds(0, Validate)},

	{beegoWeb, "Controller", "JSONResp", encodes(0, v1)},
	{beegoWeb, "Controller", "BindJSON", decodes(0, v1)},
	{beegoWeb + "/context", "Context", "JSONResp Resp", encodes(0, v1)},
	{beegoWeb + "/context", "BeegoOutput", "JSON JSONP", encodes(0, v1)},
	{beegoWeb + "/context", "Context", "BindJSON", decodes(0, v1)},
	{beegoWeb + "/context", "Context", "Bind", binds(0, "")},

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

	{resty, "Request", "SetBody", []Call{{Direction: Encode, Operands: NoRawBody}}},
	{resty, "Request", "SetResult SetError", []Call{{Direction: Decode, Deferred: true}}},
	{restyV3, "Request", "SetBody", []Call{{Direction: Encode, Operands: NoRawBody}}},
	{restyV3, "Request", "SetResult SetError SetResultError", []Call{{Direction: Decode, Deferred: true}}},

	{goGH, "RESTClient", "Get Delete", decodes(1, v1)},
	{goGH, "RESTClient", "Patch Post Put", decodes(2, v1)},
	{goGH, "RESTClient", "Do", decodes(3, v1)},
	{goGH, "RESTClient", "DoWithContext", decodes(4, v1)},
	{goGH, "GraphQLClient", "Do", decodes(2, v1)},
	{goGH, "GraphQLClient", "DoWithContext", decodes(3, v1)},

	{gorillaWS, "Conn", "WriteJSON", encodes(0, v1)},
	{gorillaWS, "", "WriteJSON", encodes(1, v1)},
	{gorillaWS, "Conn", "ReadJSON", decodes(0, v1)},
	{gorillaWS, "", "ReadJSON", decodes(1, v1)},

	{coderWS, "", "Write", encodes(2, v1)},
	{coderWS, "", "Read", decodes(2, v1)},
	{nhooyrWS, "", "Write", encodes(2, v1)},
	{nhooyrWS, "", "Read", decodes(2, v1)},
}

func encodes(arg int, dialect jsonmodel.Dialect) []Call {
	return []Call{{Direction: Encode, Arg: arg, Dialect: dialect}}
}

func decodes(arg int, dialect jsonmodel.Dialect) []Call {
	return []Call{{Direction: Decode, Arg: arg, Dialect: dialect}}
}

// binds is for a function that reads JSON or a form, as the request says.
func binds(arg int, v Validator) []Call {
	return []Call{{Direction: Decode, Arg: arg, Operands: NoForm, Validator: v + orForm}}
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
