package hertz

import (
	"github.com/cloudwego/hertz/pkg/app"
)

func TagRequired(c *app.RequestContext) {
	var v struct {
		N *int `json:"n,required"`
	}
	if c.BindAndValidate(&v) == nil {
		println(*v.N)
	}
}

func TagDefault(c *app.RequestContext) {
	var v struct {
		N *int `json:"n" default:"1"`
	}
	if c.BindAndValidate(&v) == nil {
		println(*v.N)
	}
}

func TagQuery(c *app.RequestContext) {
	var v struct {
		N *int `query:"n"`
	}
	if c.BindAndValidate(&v) == nil {
		println(*v.N)
	}
}

func TagPlain(c *app.RequestContext) {
	var v struct {
		N *int `json:"n"`
	}
	if c.BindAndValidate(&v) == nil {
		println(*v.N) // want nilderef
	}
}
