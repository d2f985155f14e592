package validation

import (
	"context"
	"encoding/json"

	"github.com/gin-gonic/gin"
	"github.com/go-playground/validator/v10"
	"github.com/gofiber/fiber/v3"
	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"
)

type user struct{ Name string }

var validate = validator.New()

func Validated(data []byte) string {
	var e struct {
		Owner *user `json:"owner" validate:"required"`
	}
	if json.Unmarshal(data, &e) != nil || validate.Struct(e) != nil {
		return ""
	}
	return e.Owner.Name
}

func ValidatedInContext(ctx context.Context, data []byte) string {
	var e struct {
		Owner *user `json:"owner" validate:"required"`
	}
	if json.Unmarshal(data, &e) != nil || validate.StructCtx(ctx, &e) != nil {
		return ""
	}
	return e.Owner.Name
}

func NeverValidated(data []byte) string {
	var e struct {
		Owner *user `json:"owner" validate:"required"`
	}
	if json.Unmarshal(data, &e) != nil {
		return ""
	}
	return e.Owner.Name // want nilderef
}

func NotRequired(data []byte) string {
	var e struct {
		Owner *user `json:"owner" validate:"omitempty,required"`
	}
	if json.Unmarshal(data, &e) != nil || validate.Struct(e) != nil {
		return ""
	}
	return e.Owner.Name // want nilderef
}

func BindingTagWithoutGin(data []byte) string {
	var e struct {
		Owner *user `json:"owner" binding:"required"`
	}
	if json.Unmarshal(data, &e) != nil || validate.Struct(e) != nil {
		return ""
	}
	return e.Owner.Name // want nilderef
}

func Elements(data []byte) string {
	var e struct {
		Owner []*user `json:"owner" validate:"dive,required"`
	}
	if json.Unmarshal(data, &e) != nil || validate.Struct(e) != nil {
		return ""
	}
	names := ""
	for _, owner := range e.Owner {
		names += owner.Name
	}
	return names
}

func OnlyTheList(data []byte) string {
	var e struct {
		Owner []*user `json:"owner" validate:"required"`
	}
	if json.Unmarshal(data, &e) != nil || validate.Struct(e) != nil {
		return ""
	}
	names := ""
	for _, owner := range e.Owner {
		names += owner.Name // want nilderef
	}
	return names
}

func Gin(c *gin.Context) string {
	var e struct {
		Owner *user `json:"owner" binding:"required"`
	}
	if c.ShouldBindJSON(&e) != nil {
		return ""
	}
	return e.Owner.Name
}

func GinWithValidateTag(c *gin.Context) string {
	var e struct {
		Owner *user `json:"owner" validate:"required"`
	}
	if c.ShouldBindJSON(&e) != nil {
		return ""
	}
	return e.Owner.Name // want nilderef
}

func Echo4(c echo4.Context) string {
	var e struct {
		Owner *user `json:"owner" validate:"required"`
	}
	if c.Bind(&e) != nil || c.Validate(&e) != nil {
		return ""
	}
	return e.Owner.Name
}

func Echo5(c *echo5.Context) string {
	var e struct {
		Owner *user `json:"owner" validate:"required"`
	}
	if c.Bind(&e) != nil || c.Validate(&e) != nil {
		return ""
	}
	return e.Owner.Name
}

func EchoOnlyBinds(c echo4.Context) string {
	var e struct {
		Owner *user `json:"owner" validate:"required"`
	}
	if c.Bind(&e) != nil {
		return ""
	}
	return e.Owner.Name // want nilderef
}

func Fiber(c fiber.Ctx) string {
	var e struct {
		Owner *user `json:"owner" validate:"required"`
	}
	if c.Bind().JSON(&e) != nil {
		return ""
	}
	return e.Owner.Name
}
