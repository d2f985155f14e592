package ecosystem_test

import (
	"fmt"
	"strings"
)

// A library lists calls that encode or decode, with <V> in place of the value.
type library struct {
	name     string
	imports  []string
	params   string // what the calls need, besides commonParams
	encoders []string
	decoders []string

	ignoresOmitZero bool
	nilIsEmpty      bool
	// readsReplies says that a null in what it decodes is unlikely.
	readsReplies bool
}

const commonParams = `ctx context.Context, data []byte, text string, in io.Reader, out io.Writer`

// What each call is tried on. A case takes one line, so that it does not matter
// whether the finding is where the nil starts or where it does harm.
const (
	nilSlice   = `var v []int; for range data { v = append(v, 1) }; CALL`
	emptySlice = `v := []int{}; for range data { v = append(v, 1) }; CALL`
	omitZero   = "type reply struct{ Count int `json:\"count,omitzero\"` }; v := reply{len(data)}; CALL"
	unguarded  = `type event struct{ Owner *user }; var v event; CALL; println(v.Owner.Name)`
	guarded    = `type event struct{ Owner *user }; var v event; CALL; if v.Owner != nil { println(v.Owner.Name) }`
)

func (lib library) fixture() string {
	var src strings.Builder
	fmt.Fprintf(&src, "package %s\n\nimport (\"context\"; \"io\"; %s)\n\n", lib.name, strings.Join(lib.imports, "; "))
	src.WriteString("type user struct{ Name string }\n\n")
	count := 0
	add := func(body, call, value, rule string, faulty bool) {
		count++
		call = strings.Replace(call, "<V>", value, 1)
		fmt.Fprintf(&src, "func Case%d(%s, %s) { %s }", count, commonParams, lib.params, strings.Replace(body, "CALL", call, 1))
		if faulty {
			src.WriteString(" // want " + rule)
		}
		src.WriteString("\n")
	}
	for _, call := range lib.encoders {
		add(nilSlice, call, "v", "nilcollection", !lib.nilIsEmpty)
		add(emptySlice, call, "v", "", false)
		add(omitZero, call, "v", "omitempty", lib.ignoresOmitZero)
	}
	for _, call := range lib.decoders {
		add(unguarded, call, "&v", map[bool]string{false: "nilderef", true: "nilderef?"}[lib.readsReplies], true)
		add(guarded, call, "&v", "", false)
	}
	return src.String()
}

var (
	v1Encoders = []string{`json.Marshal(<V>)`, `json.MarshalIndent(<V>, "", " ")`, `json.NewEncoder(out).Encode(<V>)`}
	v1Decoders = []string{`json.Unmarshal(data, <V>)`, `json.NewDecoder(in).Decode(<V>)`}

	echoEncoders = []string{`c.JSON(200, <V>)`, `c.JSONPretty(200, <V>, " ")`, `c.JSONP(200, "f", <V>)`}
)

var jsonV2 = library{
	name:       "stdv2",
	imports:    []string{`"encoding/json/v2"`, `"encoding/json/jsontext"`},
	params:     `e *jsontext.Encoder, d *jsontext.Decoder`,
	encoders:   []string{`json.Marshal(<V>)`, `json.MarshalWrite(out, <V>)`, `json.MarshalEncode(e, <V>)`},
	decoders:   []string{`json.Unmarshal(data, <V>)`, `json.UnmarshalRead(in, <V>)`, `json.UnmarshalDecode(d, <V>)`},
	nilIsEmpty: true,
}

var libraries = []library{{
	name:     "std",
	imports:  []string{`"encoding/json"`},
	encoders: v1Encoders,
	decoders: v1Decoders,
}, {
	name:    "jsoniter",
	imports: []string{`json "github.com/json-iterator/go"`},
	params:  `api json.API`,
	encoders: append([]string{
		`json.MarshalToString(<V>)`, `api.Marshal(<V>)`, `api.MarshalIndent(<V>, "", " ")`, `api.MarshalToString(<V>)`,
		`api.NewEncoder(out).Encode(<V>)`, `api.BorrowStream(out).WriteVal(<V>)`, `json.ConfigCompatibleWithStandardLibrary.Marshal(<V>)`,
	}, v1Encoders...),
	decoders: append([]string{
		`json.UnmarshalFromString(text, <V>)`, `api.Unmarshal(data, <V>)`, `api.UnmarshalFromString(text, <V>)`,
		`api.NewDecoder(in).Decode(<V>)`, `api.BorrowIterator(data).ReadVal(<V>)`,
	}, v1Decoders...),
	ignoresOmitZero: true,
}, {
	name:    "sonic",
	imports: []string{`"github.com/bytedance/sonic"`, `"github.com/bytedance/sonic/decoder"`, `"github.com/bytedance/sonic/encoder"`},
	params:  `api sonic.API`,
	encoders: []string{
		`sonic.Marshal(<V>)`, `sonic.MarshalIndent(<V>, "", " ")`, `sonic.MarshalString(<V>)`, `sonic.ConfigStd.Marshal(<V>)`,
		`api.Marshal(<V>)`, `api.MarshalIndent(<V>, "", " ")`, `api.MarshalToString(<V>)`, `api.NewEncoder(out).Encode(<V>)`,
		`encoder.Encode(<V>, 0)`, `encoder.NewStreamEncoder(out).Encode(<V>)`,
	},
	decoders: []string{
		`sonic.Unmarshal(data, <V>)`, `sonic.UnmarshalString(text, <V>)`,
		`api.Unmarshal(data, <V>)`, `api.UnmarshalFromString(text, <V>)`, `api.NewDecoder(in).Decode(<V>)`,
		`decoder.NewDecoder(text).Decode(<V>)`, `decoder.NewStreamDecoder(in).Decode(<V>)`,
	},
}, {
	name:    "goccy",
	imports: []string{`"github.com/goccy/go-json"`},
	encoders: append([]string{
		`json.MarshalOf(<V>)`, `json.MarshalNoEscape(<V>)`, `json.MarshalContext(ctx, <V>)`, `json.MarshalWithOption(<V>)`,
		`json.MarshalIndentWithOption(<V>, "", " ")`, `json.NewEncoder(out).EncodeWithOption(<V>)`, `json.NewEncoder(out).EncodeContext(ctx, <V>)`,
	}, v1Encoders...),
	decoders: append([]string{
		`json.UnmarshalOf(data, <V>)`, `json.UnmarshalNoEscape(data, <V>)`, `json.UnmarshalContext(ctx, data, <V>)`, `json.UnmarshalWithOption(data, <V>)`,
		`json.NewDecoder(in).DecodeWithOption(<V>)`, `json.NewDecoder(in).DecodeContext(ctx, <V>)`,
	}, v1Decoders...),
}, {
	name:            "segmentio",
	imports:         []string{`"github.com/segmentio/encoding/json"`},
	encoders:        append([]string{`json.Append(nil, <V>, 0)`}, v1Encoders...),
	decoders:        append([]string{`json.Parse(data, <V>, 0)`}, v1Decoders...),
	ignoresOmitZero: true,
}, {
	name:     "k8syaml",
	imports:  []string{`"sigs.k8s.io/yaml"`},
	encoders: []string{`yaml.Marshal(<V>)`},
	decoders: []string{`yaml.Unmarshal(data, <V>)`, `yaml.UnmarshalStrict(data, <V>)`},
}, {
	name:    "k8sjson",
	imports: []string{`"sigs.k8s.io/json"`},
	decoders: []string{
		`json.UnmarshalCaseSensitivePreserveInts(data, <V>)`, `json.UnmarshalStrict(data, <V>)`,
		`json.NewDecoderCaseSensitivePreserveInts(in).Decode(<V>)`,
	},
}, {
	name:    "gin",
	imports: []string{`"github.com/gin-gonic/gin"`, `"github.com/gin-gonic/gin/binding"`},
	params:  `c *gin.Context`,
	encoders: []string{
		`c.JSON(200, <V>)`, `c.IndentedJSON(200, <V>)`, `c.PureJSON(200, <V>)`, `c.SecureJSON(200, <V>)`, `c.AsciiJSON(200, <V>)`,
		`c.JSONP(200, <V>)`, `c.AbortWithStatusJSON(400, <V>)`, `c.AbortWithStatusPureJSON(400, <V>)`, `c.JSON(200, gin.H{"data": <V>})`,
	},
	decoders: []string{
		`c.Bind(<V>)`, `c.BindJSON(<V>)`, `c.ShouldBind(<V>)`, `c.ShouldBindJSON(<V>)`,
		`c.ShouldBindBodyWithJSON(<V>)`, `c.ShouldBindBodyWith(<V>, binding.JSON)`,
		`c.ShouldBindWith(<V>, binding.JSON)`, `c.MustBindWith(<V>, binding.JSON)`, `c.BindWith(<V>, binding.JSON)`,
	},
}, {
	name:     "echo4",
	imports:  []string{`"github.com/labstack/echo/v4"`},
	params:   `c echo.Context`,
	encoders: append([]string{`c.JSON(200, echo.Map{"data": <V>})`}, echoEncoders...),
	decoders: []string{`c.Bind(<V>)`, `new(echo.DefaultBinder).BindBody(c, <V>)`},
}, {
	name:     "echo5",
	imports:  []string{`"github.com/labstack/echo/v5"`},
	params:   `c *echo.Context`,
	encoders: echoEncoders,
	decoders: []string{`c.Bind(<V>)`, `echo.BindBody(c, <V>)`},
}, {
	name:     "fiber2",
	imports:  []string{`"github.com/gofiber/fiber/v2"`},
	params:   `c *fiber.Ctx`,
	encoders: []string{`c.JSON(<V>)`, `c.JSONP(<V>)`, `c.Status(201).JSON(fiber.Map{"data": <V>})`},
	decoders: []string{`c.BodyParser(<V>)`},
}, {
	name:     "fiber3",
	imports:  []string{`"github.com/gofiber/fiber/v3"`},
	params:   `c fiber.Ctx, concrete *fiber.DefaultCtx`,
	encoders: []string{`c.JSON(<V>)`, `c.JSONP(<V>)`, `c.Res().JSON(<V>)`, `concrete.JSON(<V>)`, `c.Status(201).JSON(fiber.Map{"data": <V>})`},
	decoders: []string{`c.Bind().JSON(<V>)`, `c.Bind().Body(<V>)`},
}, {
	name:     "render",
	imports:  []string{`"net/http"`, `"github.com/go-chi/render"`},
	params:   `w http.ResponseWriter, r *http.Request`,
	encoders: []string{`render.JSON(w, r, <V>)`, `render.Respond(w, r, <V>)`, `render.DefaultResponder(w, r, <V>)`},
	decoders: []string{`render.DecodeJSON(in, <V>)`, `render.Decode(r, <V>)`, `render.DefaultDecoder(r, <V>)`},
}, {
	name:         "resty",
	readsReplies: true,
	imports:      []string{`"github.com/go-resty/resty/v2"`},
	params:       `c *resty.Client`,
	encoders:     []string{`c.R().SetBody(<V>).Post(text)`},
	decoders:     []string{`c.R().SetResult(<V>).Get(text)`, `c.R().SetError(<V>).Get(text)`},
}, {
	name:     "websocket",
	imports:  []string{`"github.com/gorilla/websocket"`},
	params:   `c *websocket.Conn`,
	encoders: []string{`c.WriteJSON(<V>)`, `websocket.WriteJSON(c, <V>)`},
	decoders: []string{`c.ReadJSON(<V>)`, `websocket.ReadJSON(c, <V>)`},
}, {
	name:         "resty3",
	readsReplies: true,
	imports:      []string{`"resty.dev/v3"`},
	params:       `c *resty.Client`,
	encoders:     []string{`c.R().SetBody(<V>).Post(text)`},
	decoders:     []string{`c.R().SetResult(<V>).Get(text)`, `c.R().SetResultError(<V>).Get(text)`},
}, {
	name:     "nhooyr",
	imports:  []string{`"nhooyr.io/websocket"`, `"nhooyr.io/websocket/wsjson"`},
	params:   `c *websocket.Conn`,
	encoders: []string{`wsjson.Write(ctx, c, <V>)`},
	decoders: []string{`wsjson.Read(ctx, c, <V>)`},
}, {
	name:     "coder",
	imports:  []string{`"github.com/coder/websocket"`, `"github.com/coder/websocket/wsjson"`},
	params:   `c *websocket.Conn`,
	encoders: []string{`wsjson.Write(ctx, c, <V>)`},
	decoders: []string{`wsjson.Read(ctx, c, <V>)`},
}, {
	name:     "k8sutil",
	imports:  []string{`"k8s.io/apimachinery/pkg/util/json"`},
	encoders: []string{`json.Marshal(<V>)`, `json.NewEncoder(out).Encode(<V>)`},
	decoders: []string{`json.Unmarshal(data, <V>)`},
}, {
	name:         "fiber2client",
	readsReplies: true,
	imports:      []string{`"github.com/gofiber/fiber/v2"`},
	params:       `a *fiber.Agent`,
	encoders:     []string{`a.JSON(<V>)`},
	decoders:     []string{`a.Struct(<V>)`},
}, {
	name:         "fiber3client",
	readsReplies: true,
	imports:      []string{`"github.com/gofiber/fiber/v3/client"`},
	params:       `r *client.Request, answer *client.Response`,
	encoders:     []string{`r.SetJSON(<V>)`},
	decoders:     []string{`answer.JSON(<V>)`},
}, {
	name:         "gogh",
	readsReplies: true,
	imports:      []string{`"github.com/cli/go-gh/v2/pkg/api"`},
	params:       `c *api.RESTClient, q *api.GraphQLClient`,
	decoders: []string{
		`c.Get(text, <V>)`, `c.Delete(text, <V>)`, `c.Post(text, in, <V>)`, `c.Put(text, in, <V>)`, `c.Patch(text, in, <V>)`,
		`c.Do(text, text, in, <V>)`, `c.DoWithContext(ctx, text, text, in, <V>)`, `q.Do(text, nil, <V>)`, `q.DoWithContext(ctx, text, nil, <V>)`,
	},
}, {
	name:    "gozero",
	imports: []string{`"net/http"`, `"github.com/zeromicro/go-zero/rest/httpx"`},
	params:  `w http.ResponseWriter`,
	encoders: []string{
		`httpx.OkJson(w, <V>)`, `httpx.OkJsonCtx(ctx, w, <V>)`, `httpx.WriteJson(w, 200, <V>)`, `httpx.WriteJsonCtx(ctx, w, 200, <V>)`,
	},
}, {
	name:     "hertz",
	imports:  []string{`"github.com/cloudwego/hertz/pkg/app"`},
	params:   `c *app.RequestContext`,
	encoders: []string{`c.JSON(200, <V>)`, `c.PureJSON(200, <V>)`, `c.IndentedJSON(200, <V>)`, `c.AbortWithStatusJSON(400, <V>)`},
	decoders: []string{`c.BindJSON(<V>)`, `c.Bind(<V>)`, `c.BindAndValidate(<V>)`, `c.BindByContentType(<V>)`},
}, {
	name:     "iris",
	imports:  []string{`"github.com/kataras/iris/v12"`},
	params:   `c iris.Context`,
	encoders: []string{`c.JSON(<V>)`, `c.JSONP(<V>)`, `c.StopWithJSON(400, <V>)`, `c.JSON(iris.Map{"data": <V>})`},
	decoders: []string{`c.ReadJSON(<V>)`, `c.ReadBody(<V>)`},
}}
