package wrappers

import (
	"database/sql"

	aarondl "github.com/aarondl/null/v8"
	"github.com/aarondl/opt/omit"
	"github.com/aarondl/opt/omitnull"
	"github.com/guregu/null/v6"
	"github.com/guregu/null/v6/zero"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/oapi-codegen/nullable"
	"github.com/samber/mo"
	volatiletech "github.com/volatiletech/null/v8"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

type NoOption struct {
	A null.String            `json:"a"`
	B zero.String            `json:"b"`
	C nullable.Nullable[int] `json:"c"` // want omitempty
	D mo.Option[int]         `json:"d"`
	E omit.Val[int]          `json:"e"` // want omitempty
	F omitnull.Val[int]      `json:"f"` // want omitempty
	G aarondl.String         `json:"g"`
	H volatiletech.String    `json:"h"`
	I pgtype.Text            `json:"i"`
	J nulljson.Optional[int] `json:"j"` // want omitempty
	K nulljson.Slice[int]    `json:"k"`
	L nulljson.Map[int, int] `json:"l"`
	M nulljson.OrZero[int]   `json:"m"`
}

type OmitEmpty struct {
	A null.String            `json:"a,omitempty"` // want omitempty
	B zero.String            `json:"b,omitempty"` // want omitempty
	C nullable.Nullable[int] `json:"c,omitempty"`
	D mo.Option[int]         `json:"d,omitempty"` // want omitempty
	E omit.Val[int]          `json:"e,omitempty"` // want omitempty
	F omitnull.Val[int]      `json:"f,omitempty"` // want omitempty
	G aarondl.String         `json:"g,omitempty"` // want omitempty
	H volatiletech.String    `json:"h,omitempty"` // want omitempty
	I pgtype.Text            `json:"i,omitempty"` // want omitempty
	J nulljson.Optional[int] `json:"j,omitempty"` // want omitempty
	K nulljson.Slice[int]    `json:"k,omitempty"`
}

type OmitZero struct {
	A null.String            `json:"a,omitzero"`
	B zero.String            `json:"b,omitzero"`
	C nullable.Nullable[int] `json:"c,omitzero"`
	D mo.Option[int]         `json:"d,omitzero"`
	E omit.Val[int]          `json:"e,omitzero"`
	F omitnull.Val[int]      `json:"f,omitzero"`
	G aarondl.String         `json:"g,omitzero"`
	H volatiletech.String    `json:"h,omitzero"`
	I pgtype.Text            `json:"i,omitzero"`
	J nulljson.Optional[int] `json:"j,omitzero"`
}

type Row struct {
	Count   pgtype.Int8        `json:"count"`
	Created pgtype.Timestamptz `json:"created"`
	Opens   pgtype.Time        `json:"opens"` // want sqlnull
	Lasts   pgtype.Interval    `json:"lasts"` // want sqlnull
	Span    pgtype.Range[int]  `json:"span"`  // want sqlnull
	Grid    pgtype.Array[int]  `json:"grid"`  // want sqlnull
	Note    sql.NullString     `json:"note"`  // want sqlnull
	Size    sql.Null[int]      `json:"size"`  // want sqlnull
}
