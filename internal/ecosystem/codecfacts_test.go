package ecosystem_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/bytedance/sonic"
	gh "github.com/cli/go-gh/v2/pkg/api"
	hertz "github.com/cloudwego/hertz/pkg/app"
	coder "github.com/coder/websocket"
	coderjson "github.com/coder/websocket/wsjson"
	"github.com/gin-gonic/gin"
	"github.com/go-chi/render"
	"github.com/go-resty/resty/v2"
	goccy "github.com/goccy/go-json"
	fiber2 "github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	fiberclient "github.com/gofiber/fiber/v3/client"
	"github.com/gorilla/websocket"
	jsoniter "github.com/json-iterator/go"
	"github.com/kataras/iris/v12"
	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"
	segmentio "github.com/segmentio/encoding/json"
	"github.com/zeromicro/go-zero/rest/httpx"
	k8sutil "k8s.io/apimachinery/pkg/util/json"
	nhooyr "nhooyr.io/websocket" //nolint:staticcheck // programs still import the old path
	nhooyrjson "nhooyr.io/websocket/wsjson"
	resty3 "resty.dev/v3"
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
	"k8sutil": viaCodec(k8sutil.Marshal, k8sutil.Unmarshal),
	"gozero": viaHandler(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		httpx.OkJson(w, reply)
		return json.NewDecoder(r.Body).Decode(target) // Parse has a test of its own
	}),
	"iris": viaHandler(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		pool := iris.New().ContextPool
		c := pool.Acquire(w, r)
		defer pool.Release(c)
		return errors.Join(c.ReadJSON(target), c.JSON(reply))
	}),
	"hertz": func(t *testing.T, input string, target, reply any) string {
		c := hertz.NewContext(0)
		c.Request.SetBodyString(input)
		must(t, c.BindJSON(target))
		c.JSON(http.StatusOK, reply)
		return string(c.Response.Body())
	},
	"resty": viaClient(func(server *httptest.Server, target, reply any) error {
		_, err := resty.NewWithClient(server.Client()).R().SetBody(reply).SetResult(target).Post(server.URL)
		return err
	}),
	"resty3": viaClient(func(server *httptest.Server, target, reply any) error {
		_, err := resty3.NewWithClient(server.Client()).R().SetBody(reply).SetResult(target).Post(server.URL)
		return err
	}),
	"fiber2client": viaClient(func(server *httptest.Server, target, reply any) error {
		_, _, errs := fiber2.Post(server.URL).JSON(reply).Struct(target)
		return errors.Join(errs...)
	}),
	"fiber3client": viaClient(func(server *httptest.Server, target, reply any) error {
		response, err := fiberclient.New().R().SetJSON(reply).Post(server.URL)
		if err != nil {
			return err
		}
		return response.JSON(target)
	}),
	"gogh": viaClient(func(server *httptest.Server, target, reply any) error {
		// With these three it reads none of the user's settings.
		client, err := gh.NewRESTClient(gh.ClientOptions{Host: "example.test", AuthToken: "none", Transport: server.Client().Transport})
		if err != nil {
			return err
		}
		body, err := json.Marshal(reply) // it has no encoder
		return errors.Join(err, client.Post(server.URL, bytes.NewReader(body), target))
	}),
	"websocket": viaSocket(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		conn, err := new(websocket.Upgrader).Upgrade(w, r, nil)
		if err != nil {
			return err
		}
		return errors.Join(conn.ReadJSON(target), conn.WriteJSON(reply), conn.Close())
	}),
	"coder": viaSocket(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		conn, err := coder.Accept(w, r, nil)
		if err != nil {
			return err
		}
		return errors.Join(coderjson.Read(r.Context(), conn, target), coderjson.Write(r.Context(), conn, reply), conn.CloseNow())
	}),
	"nhooyr": viaSocket(func(w http.ResponseWriter, r *http.Request, target, reply any) error {
		conn, err := nhooyr.Accept(w, r, nil) //nolint:staticcheck // deprecated, but in use
		if err != nil {
			return err
		}
		return errors.Join(nhooyrjson.Read(r.Context(), conn, target), nhooyrjson.Write(r.Context(), conn, reply), conn.CloseNow()) //nolint:staticcheck // as above
	}),
}

// viaClient has a client post the reply to a server of the test's own, which answers with the input.
func viaClient(exchange func(server *httptest.Server, target, reply any) error) relay {
	return func(t *testing.T, input string, target, reply any) string {
		sent := make(chan string, 1)
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			body, err := io.ReadAll(r.Body)
			sent <- string(body)
			w.Header().Set("Content-Type", "application/json")
			_, writeErr := io.WriteString(w, input)
			must(t, errors.Join(err, writeErr))
		}))
		defer server.Close()
		if err := exchange(server, target, reply); err != nil {
			t.Fatal(err)
		}
		return <-sent
	}
}

// viaSocket talks to a websocket server that accepts, reads and writes with the library.
func viaSocket(serve func(w http.ResponseWriter, r *http.Request, target, reply any) error) relay {
	return func(t *testing.T, input string, target, reply any) string {
		done := make(chan struct{})
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			defer close(done)
			must(t, serve(w, r, target, reply))
		}))
		defer server.Close()
		conn, _, err := new(websocket.Dialer).Dial("ws"+strings.TrimPrefix(server.URL, "http"), nil) //nolint:bodyclose // the connection owns it
		if err != nil {
			t.Fatal(err)
		}
		must(t, conn.WriteMessage(websocket.TextMessage, []byte(input)))
		_, data, err := conn.ReadMessage()
		<-done
		must(t, errors.Join(err, conn.Close()))
		return string(data)
	}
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
