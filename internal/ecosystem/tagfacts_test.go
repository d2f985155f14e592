package ecosystem_test

import (
	"context"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/creasty/defaults"
	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/humatest"
	"github.com/go-playground/validator/v10"
	fiber3 "github.com/gofiber/fiber/v3"
	echo4 "github.com/labstack/echo/v4"
)

type owner struct {
	Name string `json:"name"`
}

func TestValidatorRules(t *testing.T) {
	type event struct {
		Owner  *owner   `json:"owner" validate:"required"`
		Loose  []*owner `json:"loose" validate:"required"`
		Strict []*owner `json:"strict" validate:"dive,required"`
		Maybe  *owner   `json:"maybe" validate:"omitempty,required"`
	}
	for input, valid := range map[string]bool{
		`{"owner":{},"loose":[]}`:                 true,
		`{"owner":null,"loose":[]}`:               false,
		`{"owner":{}}`:                            false,
		`{"owner":{},"loose":[null]}`:             true,
		`{"owner":{},"loose":[],"strict":[null]}`: false,
	} {
		var e event
		must(t, json.Unmarshal([]byte(input), &e))
		if err := validator.New().Struct(e); (err == nil) != valid {
			t.Errorf("%s: got %v", input, err)
		}
	}
}

func TestWhichBindersEnforceRequired(t *testing.T) {
	type byBinding struct {
		Owner *owner `json:"owner" binding:"required"`
	}
	type byValidate struct {
		Owner *owner `json:"owner" validate:"required"`
	}
	w := httptest.NewRecorder()
	if ginContext(w, post(`{}`)).ShouldBindJSON(new(byBinding)) == nil {
		t.Error("gin does not enforce binding tags")
	}
	if err := ginContext(w, post(`{}`)).ShouldBindJSON(new(byValidate)); err != nil {
		t.Errorf("gin enforces validate tags: %v", err)
	}
	if err := echo4.New().NewContext(post(`{}`), w).Bind(new(byValidate)); err != nil {
		t.Errorf("echo's Bind enforces validate tags: %v", err)
	}

	app := fiber3.New(fiber3.Config{StructValidator: structValidator{}})
	app.Post("/", func(c fiber3.Ctx) error { return c.Bind().JSON(new(byValidate)) })
	response, err := app.Test(post(`{}`), fiber3.TestConfig{})
	if body := bodyOf(t, response, err); !strings.Contains(body, "required") {
		t.Errorf("fiber does not run its StructValidator: %s", body)
	}
}

type structValidator struct{}

func (structValidator) Validate(v any) error { return validator.New().Struct(v) }

func TestDefaultsNeedACallAndNullWipesThem(t *testing.T) {
	var config struct {
		Retries *int `json:"retries" default:"3"`
	}
	must(t, json.Unmarshal([]byte(`{}`), &config))
	if config.Retries != nil {
		t.Error("decoding applied the default")
	}
	must(t, defaults.Set(&config))
	if config.Retries == nil || *config.Retries != 3 {
		t.Errorf("Set gave %v", config.Retries)
	}
	must(t, json.Unmarshal([]byte(`{"retries":null}`), &config))
	if config.Retries != nil {
		t.Error("null kept the default")
	}
}

func TestHuma(t *testing.T) {
	type input struct {
		Body struct {
			Needed   *owner `json:"needed"`
			Optional *owner `json:"optional,omitempty"`
			Limit    int    `json:"limit,omitempty" default:"20"`
		}
	}
	type output struct{ Body []int }
	_, api := humatest.New(t)
	var seen input
	huma.Post(api, "/", func(_ context.Context, in *input) (*output, error) {
		seen = *in
		return &output{}, nil
	})

	response := api.Post("/", strings.NewReader(`{"needed":{"name":"a"}}`))
	if body := strings.TrimSpace(response.Body.String()); body != "null" || seen.Body.Optional != nil || seen.Body.Limit != 20 {
		t.Errorf("decoded %+v and sent %s; want a nil, the default and null", seen, body)
	}
	// Its schema makes a member with no omit option required, and an object never null.
	for _, body := range []string{`{}`, `{"needed":null}`} {
		if code := api.Post("/", strings.NewReader(body)).Code; code != http.StatusUnprocessableEntity {
			t.Errorf("%s is answered with %d", body, code)
		}
	}
}
