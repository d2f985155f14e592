package gozero

import (
	"net/http"

	"github.com/zeromicro/go-zero/rest/httpx"
)

func Required(r *http.Request) {
	var v struct {
		N *int `json:"n"`
	}
	if httpx.Parse(r, &v) == nil {
		println(*v.N)
	}
}

func Optional(r *http.Request) {
	var v struct {
		N *int `json:"n,optional"`
	}
	if httpx.Parse(r, &v) == nil {
		println(*v.N) // want nilderef
	}
}

func Default(r *http.Request) {
	var v struct {
		N *int `json:"n,default=1"`
	}
	if httpx.Parse(r, &v) == nil {
		println(*v.N)
	}
}

func Form(r *http.Request) {
	var v struct {
		N *int `form:"n,optional"`
	}
	if httpx.Parse(r, &v) == nil {
		println(*v.N)
	}
}
