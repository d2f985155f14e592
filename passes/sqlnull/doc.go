// Package sqlnull reports database null types in JSON.
package sqlnull

const doc = "A database null type has no JSON methods, so it is written and read as an object instead of null or its value.\n" +
	"\n" +
	"```go\n" +
	"type User struct {\n" +
	"\tNick sql.NullString `json:\"nick\"`\n" +
	"}\n" +
	"```\n" +
	"\n" +
	"NULL goes out as `\"nick\":{\"String\":\"\",\"Valid\":false}`, and `\"nick\":\"x\"` fails to decode.\n" +
	"\n" +
	"The rule covers the Null types of database/sql, the pgtype types that have no JSON methods, types of the same\n" +
	"pattern such as sqlc's nullable enums, and aliases, definitions and embeddings of them, also behind pointers and\n" +
	"in slices and maps. A struct counts if it has a json tag, or once it is encoded or decoded.\n" +
	"\n" +
	"The finding is on the field. Where the declaration is generated or third-party, or has no tags and is encoded only\n" +
	"by another package, it is on the package's first call that reaches the field, with the path to it.\n" +
	"\n" +
	"The rule is silent when the field is tagged `json:\"-\"`, and when the type or the struct that holds it has the JSON\n" +
	"method for the direction in which it is used. The command also drops a row that the module never lets near a codec.\n" +
	"\n" +
	"The fix changes a database/sql type to nulljson.Optional, which also scans from and writes to a database. It needs `omitzero`, and so Go 1.24.\n"
