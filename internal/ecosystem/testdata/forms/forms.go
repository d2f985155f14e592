package forms

import (
	"github.com/gin-gonic/gin"
	"github.com/gin-gonic/gin/binding"
	"github.com/labstack/echo/v4"
)

type query struct {
	Page *int `form:"page,default=1"`
}

type either struct {
	Page *int `form:"page" json:"page,omitempty"`
}

func bind(c *gin.Context, v any) error { return c.ShouldBind(v) }

func Form(c *gin.Context) {
	var v query
	if c.ShouldBind(&v) == nil {
		println(*v.Page)
	}
}

func FormInHelper(c *gin.Context) {
	var v query
	if bind(c, &v) == nil {
		println(*v.Page)
	}
}

func FormAsJSON(c *gin.Context) {
	var v query
	if c.ShouldBindJSON(&v) == nil {
		println(*v.Page) // want nilderef
	}
}

func Either(c *gin.Context) {
	var v either
	if c.ShouldBind(&v) == nil {
		println(*v.Page) // want nilderef
	}
}

func EitherInHelper(c *gin.Context) {
	var v either
	if bind(c, &v) == nil {
		println(*v.Page) // want nilderef
	}
}

func WithQuery(c *gin.Context) {
	var v either
	if c.ShouldBindWith(&v, binding.Query) == nil {
		println(*v.Page)
	}
}

func WithXML(c *gin.Context) {
	var v either
	if c.ShouldBindBodyWith(&v, binding.XML) == nil {
		println(*v.Page)
	}
}

func Echo(c echo.Context) {
	var v query
	if c.Bind(&v) == nil {
		println(*v.Page)
	}
}
