package basic

import (
	"database/sql"
	"encoding/json"

	"github.com/jackc/pgx/v5/pgtype"
)

type (
	Alias      = sql.NullTime
	Definition sql.NullInt64
	Embedding  struct{ sql.NullBool }
	Stripped   pgtype.Text
)

type Row struct {
	Plain      sql.NullString    `json:"plain"`             // want `^Row.Plain looks like "plain":{"String":"","Valid":false} instead of null or the value, since sql.NullString has no MarshalJSON; use a pointer or nulljson.Optional`
	Generic    sql.Null[int]     `json:"generic,omitempty"` // want `"generic":{"V":0,"Valid":false}`
	Omitted    sql.NullString    `json:"omitted,omitzero"`  // want `"omitted":{"String":...,"Valid":...}`
	Alias      Alias             `json:"alias"`             // want `"alias":{"Time":"0001-01-01T00:00:00Z","Valid":false}`
	Definition Definition        `json:"definition"`        // want `"definition":{"Int64":0,"Valid":false}.*or a type with JSON methods`
	Embedding  Embedding         `json:"embedding"`         // want `"embedding":{"Bool":false,"Valid":false}`
	Pointer    *sql.NullString   `json:"pointer"`           // want `"pointer":{"String"`
	List       []sql.NullFloat64 `json:"list"`              // want `has elements like {"Float64":0,"Valid":false}`
	Interval   pgtype.Interval   `json:"interval"`          // want `"interval":{"Microseconds":0,"Days":0,"Months":0,"Valid":false}`
	Stripped   Stripped          `json:"stripped"`          // want `Stripped has no MarshalJSON`
	Untagged   sql.NullString    // want `"Untagged":`
}

type Mixed struct {
	ID             int `json:"id"`
	sql.NullString     // want `^Mixed.NullString is embedded, so its struct gets the members {"String":...,"Valid":...}`
}

type Mended struct{ sql.NullString }

func (Mended) MarshalJSON() ([]byte, error) { return nil, nil }

type Verdict struct {
	Reason string
	Valid  bool
}

type Quiet struct {
	Text    pgtype.Text    `json:"text"`
	Mended  Mended         `json:"mended"`
	Verdict Verdict        `json:"verdict"`
	Skipped sql.NullString `json:"-"`
	hidden  sql.NullString
}

type NotJSON struct {
	Name sql.NullString `db:"name"`
}

type Decides struct {
	Name sql.NullString `json:"name"`
}

func (d Decides) MarshalJSON() ([]byte, error) {
	type plain Decides
	return json.Marshal(struct {
		plain
		Name string `json:"name"`
	}{plain(d), d.Name.String})
}

type sent struct {
	Name sql.NullString // want `^sent.Name is sent as "Name":{"String"`
}

type received struct {
	Age  sql.NullInt32 // want `^received.Age fails to decode "Age":0, since sql.NullInt32 has no UnmarshalJSON`
	Half Mended        // want `fails to decode "Half":""`
}

type box[T any] struct {
	Value T `json:"value"`
}

func Use(data []byte, name sql.NullString) {
	json.Marshal(sent{})
	json.Marshal(Decides{})
	json.Marshal(Mixed{})
	json.Unmarshal(data, new(received))
	json.Marshal(box[sql.NullString]{}) // want `^box\[sql.NullString\].Value is sent as "value":{"String"`
	json.Marshal(name)                  // want `^the value is sent as {"String":"","Valid":false}`
	write(map[string]any{"name": name}) // want `^a member is sent as "name":{"String"`
}

func write(v any) { json.Marshal(v) }

type eitherShape struct{ sql.NullString }

func (e *eitherShape) UnmarshalJSON(data []byte) error {
	if data[0] == '{' {
		return json.Unmarshal(data, &e.NullString)
	}
	return json.Unmarshal(data, &e.String)
}
