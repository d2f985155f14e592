package rules

import (
	"encoding/json"

	"github.com/gin-gonic/gin"
	"github.com/go-playground/validator/v10"
)

var validate = validator.New()

type item struct {
	N *int `binding:"required" validate:"required"`
}

func Bound(c *gin.Context) {
	var v struct {
		N *int `binding:"gte=0"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N)
	}
}

func Email(c *gin.Context) {
	var v struct {
		N *int `json:"n" binding:"email"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N)
	}
}

func OneOf(c *gin.Context) {
	var v struct {
		N *int `binding:"oneof=1 2"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N)
	}
}

func Omitted(c *gin.Context) {
	var v struct {
		N *int `binding:"omitempty,gte=0"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N) // want nilderef
	}
}

func OmittedNil(c *gin.Context) {
	var v struct {
		N *int `binding:"omitnil,gte=0"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N) // want nilderef
	}
}

func Skipped(c *gin.Context) {
	var v struct {
		N *int `binding:"-"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N) // want nilderef
	}
}

func Conditional(c *gin.Context) {
	var v struct {
		N *int `binding:"required_with=M"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N) // want nilderef
	}
}

func ConditionalThenBound(c *gin.Context) {
	var v struct {
		N *int `binding:"required_with=M,gte=0"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N)
	}
}

func EmptyMapMeetsBound(c *gin.Context) {
	var v struct {
		M map[string]int `binding:"max=3"`
	}
	if c.ShouldBindJSON(&v) == nil {
		v.M["k"] = 1 // want nilderef
	}
}

func Dives(c *gin.Context) {
	var v struct {
		L []item `binding:"dive"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.L[0].N)
	}
}

func DoesNotDive(c *gin.Context) {
	var v struct {
		L []item `binding:"required"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.L[0].N) // want nilderef
	}
}

func DivesOnceOfTwice(c *gin.Context) {
	var v struct {
		L [][]item `binding:"dive"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.L[0][0].N) // want nilderef
	}
}

func WholeList(c *gin.Context) {
	var v []item
	if c.ShouldBindJSON(&v) == nil {
		println(*v[0].N)
	}
}

func Nested(c *gin.Context) {
	var v struct{ I item }
	if c.ShouldBindJSON(&v) == nil {
		println(*v.I.N)
	}
}

func ParentSkipped(c *gin.Context) {
	var v struct {
		I item `binding:"-"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.I.N) // want nilderef
	}
}

func ParentOnly(c *gin.Context) {
	var v struct {
		I item `binding:"structonly"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.I.N) // want nilderef
	}
}

func Embedded(c *gin.Context) {
	var v struct{ item }
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N)
	}
}

func EmbeddedSkipped(c *gin.Context) {
	var v struct {
		item `binding:"-"`
	}
	if c.ShouldBindJSON(&v) == nil {
		println(*v.N) // want nilderef
	}
}

type order struct {
	N *int `validate:"required"`
	I item
	L []item
}

func check(v any) error { return validate.Struct(v) }

func Except(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && validate.StructExcept(v, "N") == nil {
		println(*v.N) // want nilderef
	}
}

func ExceptOther(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && validate.StructExcept(v, "N") == nil {
		println(*v.I.N)
	}
}

func ExceptParent(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && validate.StructExcept(v, "I") == nil {
		println(*v.I.N) // want nilderef
	}
}

func ExceptUnknown(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && validate.StructExcept(v, string(data)) == nil {
		println(*v.N)
	}
}

func Partial(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && validate.StructPartial(v, "I.N") == nil {
		println(*v.I.N)
	}
}

func PartialOther(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && validate.StructPartial(v, "I.N") == nil {
		println(*v.N) // want nilderef
	}
}

func Element(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && validate.Struct(v.L[0]) == nil {
		println(*v.L[0].N)
	}
}

func ElementInHelper(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && check(&v.L[0]) == nil {
		println(*v.L[0].N)
	}
}

func WholeInHelper(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && check(&v) == nil {
		println(*v.L[0].N) // want nilderef
	}
}

func ListByVar(data []byte) {
	var v order
	if json.Unmarshal(data, &v) == nil && validate.Var(v.L, "dive") == nil {
		println(*v.L[0].N)
	}
}
