package ecosystem_test

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/bytedance/sonic"
	"github.com/gin-gonic/gin"
	"github.com/go-chi/render"
	"github.com/go-resty/resty/v2"
	goccy "github.com/goccy/go-json"
	fiber2 "github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	"github.com/gorilla/websocket"
	jsoniter "github.com/json-iterator/go"
	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"
	segmentio "github.com/segmentio/encoding/json"
	k8sjson "sigs.k8s.io/json"
	"sigs.k8s.io/yaml"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

// A relay decodes input into target through a real library, and returns the library's JSON for reply.
type relay func(t *testing.T, input string, target, reply any) string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Error(err)
	}
}

func viaCodec(marshal func(any) ([]byte, error), unmarshal func([]byte, any) error) relay {
	return func(t *testing.T, input string, target, reply any) string {
		t.Helper()
		must(t, unmarshal([]byte(input), target))
		data, err := marshal(reply)
		must(t, err)
		return string(data)
	}
}

func post(input string) *http.Request {
	r := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(input))
	r.Header.Set("Content-Type", "application/json")
	return r
}

func viaHandler(handle func(w http.ResponseWriter, r *http.Request, target, reply any) error) relay {
	return func(t *testing.T, input string, target, reply any) string {
		t.Helper()
		w := httptest.NewRecorder()
		must(t, handle(w, post(input), target, reply))
		return w.Body.String()
	}
}

func bodyOf(t *testing.T, response *http.Response, err error) string {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(response.Body)
	must(t, errors.Join(err, response.Body.Close()))
	return string(data)
}

func ginContext(w http.ResponseWriter, r *http.Request) *gin.Context {
	gin.SetMode(gin.TestMode)
	c, _ := gin.CreateTestContext(w)
	c.Request = r
	return c
}

var relays = map[string]relay{
	"std":       viaCodec(json.Marshal, json.Unmarshal),
	"jsoniter":  viaCodec(jsoniter.Marshal, jsoniter.Unmarshal),
	"sonic":     viaCodec(sonic.Marshal, sonic.Unmarshal),
	"goccy":     viaCodec(goccy.Marshal, goccy.Unmarshal),
	"segmentio": viaCodec(segmentio.Marshal, segmentio.Unmarshal),
	"k8sjson":   viaCodec(json.Marshal /* it has no encoder */, k8sjson.UnmarshalCaseSensitivePreserveInts),
	"k8syaml": viaCodec(func(v any) ([]byte, error) {
		data, err := yaml.Marshal(v)
		if err != nil {
			return nil, err
		}
		return yaml.YAMLToJSON(data)
	}, func(data []byte, v any) error { return yaml.Unmarshal(data, v) }),
	"gin": viaHandler(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		c := ginContext(w, r)
		defer c.JSON(http.StatusOK, reply)
		return c.ShouldBindJSON(target)
	}),
	"echo4": viaHandler(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		c := echo4.New().NewContext(r, w)
		return errors.Join(c.Bind(target), c.JSON(http.StatusOK, reply))
	}),
	"echo5": viaHandler(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		c := echo5.New().NewContext(r, w)
		return errors.Join(c.Bind(target), c.JSON(http.StatusOK, reply))
	}),
	"render": viaHandler(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		defer render.Respond(w, r, reply)
		return render.Decode(r, target)
	}),
	"fiber2": func(t *testing.T, input string, target, reply any) string {
		app := fiber2.New()
		app.Post("/", func(c *fiber2.Ctx) error { return errors.Join(c.BodyParser(target), c.JSON(reply)) })
		response, err := app.Test(post(input), -1)
		return bodyOf(t, response, err)
	},
	"fiber3": func(t *testing.T, input string, target, reply any) string {
		app := fiber3.New()
		app.Post("/", func(c fiber3.Ctx) error { return errors.Join(c.Bind().Body(target), c.JSON(reply)) })
		response, err := app.Test(post(input), fiber3.TestConfig{})
		return bodyOf(t, response, err)
	},
	"resty":     viaResty,
	"websocket": viaWebsocket,
}

func viaResty(t *testing.T, input string, target, reply any) string {
	sent := make(chan string, 1)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(r.Body)
		sent <- string(body)
		w.Header().Set("Content-Type", "application/json")
		_, writeErr := io.WriteString(w, input)
		must(t, errors.Join(err, writeErr))
	}))
	defer server.Close()
	if _, err := resty.NewWithClient(server.Client()).R().SetBody(reply).SetResult(target).Post(server.URL); err != nil {
		t.Fatal(err)
	}
	return <-sent
}

func viaWebsocket(t *testing.T, input string, target, reply any) string {
	done := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer close(done)
		conn, err := new(websocket.Upgrader).Upgrade(w, r, nil)
		if must(t, err); err == nil {
			must(t, errors.Join(conn.ReadJSON(target), conn.WriteJSON(reply), conn.Close()))
		}
	}))
	defer server.Close()
	conn, _, err := new(websocket.Dialer).Dial("ws"+strings.TrimPrefix(server.URL, "http"), nil) //nolint:bodyclose // the connection owns it
	if err != nil {
		t.Fatal(err)
	}
	must(t, conn.WriteMessage(websocket.TextMessage, []byte(input)))
	_, data, err := conn.ReadMessage()
	must(t, errors.Join(err, conn.Close()))
	<-done
	return string(data)
}

// Each library really does what its fixture expects the linter to say.
func TestLibrariesBehaveAsTheFixturesSay(t *testing.T) {
	for _, lib := range libraries {
		t.Run(lib.name, func(t *testing.T) {
			var target struct {
				Absent *int `json:"absent"`
				Null   *int `json:"null"`
				Seen   bool `json:"seen"`
			}
			target.Null = new(1)
			var reply struct {
				IDs  []int `json:"ids"`
				Zero int   `json:"zero,omitzero"`
			}
			want := `{"ids":null}`
			if lib.ignoresOmitZero {
				want = `{"ids":null,"zero":0}`
			}
			got := relays[lib.name](t, `{"null":null,"seen":true}`, &target, reply)
			if strings.TrimSpace(got) != want {
				t.Errorf("sent %s, want %s", got, want)
			}
			if target.Absent != nil || target.Null != nil || !target.Seen {
				t.Errorf("decoded %+v, want two nil pointers", target)
			}
		})
	}
}

func TestNulljsonWorksWithEachLibrary(t *testing.T) {
	type record struct {
		Blank    nulljson.Blank[int]             `json:"blank"`
		Map      nulljson.Map[string, int]       `json:"map"`
		Optional nulljson.Optional[string]       `json:"optional"`
		Other    nulljson.OrZero[map[string]int] `json:"other"`
		Slice    nulljson.Slice[int]             `json:"slice"`
		Zero     nulljson.OrZero[int]            `json:"zero"`
	}
	for _, lib := range libraries {
		t.Run(lib.name, func(t *testing.T) {
			var target record
			got := relays[lib.name](t, `{"blank":"","map":{"a":1},"optional":null,"slice":null,"zero":3}`, &target, record{})
			want := `{"blank":"","map":{},"optional":null,"other":{},"slice":[],"zero":0}`
			if lib.name == "jsoniter" { // which never asks a nil map for its JSON
				want = strings.Replace(want, "{}", "null", 1)
			}
			if strings.TrimSpace(got) != want {
				t.Errorf("sent %s, want %s", got, want)
			}
			if target.Blank.IsSet() || target.Map["a"] != 1 || !target.Optional.IsNull() || target.Slice == nil || target.Zero.V() != 3 {
				t.Errorf("decoded %#v", target)
			}
		})
	}
}
