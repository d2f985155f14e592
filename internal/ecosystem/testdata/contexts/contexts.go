package contexts

import (
	"github.com/gin-gonic/gin"
	"github.com/labstack/echo/v4"
)

type owner struct{ Name string }

type body struct {
	Owner *owner `json:"owner"`
}

func GinDecoding(c *gin.Context) {
	var raw, checked body
	if c.ShouldBindJSON(&raw) != nil || c.ShouldBindJSON(&checked) != nil || checked.Owner == nil {
		return
	}
	c.Set("raw", &raw)
	c.Set("checked", &checked)
}

func GinHandling(c *gin.Context) {
	println(c.MustGet("raw").(*body).Owner.Name) // want nilderef
	checked, _ := c.Get("checked")
	println(checked.(*body).Owner.Name)
}

func EchoDecoding(c echo.Context) error {
	var raw body
	err := c.Bind(&raw)
	c.Set("bound", raw)
	return err
}

func EchoHandling(c echo.Context) {
	println(c.Get("bound").(body).Owner.Name) // want nilderef
}
