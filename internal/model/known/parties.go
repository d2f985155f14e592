package known

import (
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Party is a set of those who may be at the other end of a document, as its writer or its reader.
type Party uint8

// The parties.
const (
	Anyone    Party = 1 << iota // a socket, a queue, standard output, a caller, or who knows
	Client                      // makes requests of the program
	Server                      // or a command: the program chooses it, and it answers
	File                        // which people may edit too
	Database                    // or a cache
	Program                     // itself: what it embeds, logs or hashes, or keeps in a column that no API shows
	Store                       // a field or an object of any kind that takes text and gives it back
	WebSocket                   // a server for a package that only dials, and otherwise anyone
)

// Has reports whether p includes any of some.
func (p Party) Has(some Party) bool { return p&some != 0 }

var (
	httpClients = []string{
		resty, restyV3, goGH, fiber + "/client", "github.com/hashicorp/go-retryablehttp", "github.com/imroc/req",
		"github.com/parnurzeal/gorequest", "github.com/carlmjohnson/requests", "github.com/dghubble/sling",
	}
	databases = []string{
		"database/sql", "github.com/jmoiron/sqlx", "github.com/jackc/pgx", "github.com/georgysavva/scany", "github.com/go-gorp/gorp",
		"github.com/Masterminds/squirrel", "github.com/doug-martin/goqu", "github.com/pocketbase/dbx", "entgo.io/ent",
		"gorm.io/gorm", "github.com/jinzhu/gorm", "xorm.io/xorm", "github.com/uptrace/bun", "go.mongodb.org/mongo-driver",
		"go.etcd.io/bbolt", "github.com/boltdb/bolt", "github.com/dgraph-io/badger", "github.com/syndtr/goleveldb",
		"github.com/cockroachdb/pebble", "github.com/tidwall/buntdb", "go.etcd.io/etcd/client", "go.etcd.io/etcd/api/mvccpb",
		"github.com/redis/go-redis", "github.com/go-redis/redis", "github.com/gomodule/redigo", "github.com/bradfitz/gomemcache",
		"github.com/allegro/bigcache", "github.com/coocood/freecache", "github.com/patrickmn/go-cache",
	}
	webSockets = []string{gorillaWS, "github.com/coder/websocket", "nhooyr.io/websocket"}
	// What goes through these is for other programs, whoever else uses them.
	queuesAndSockets = []string{
		"net", "golang.org/x/net/websocket", "github.com/nats-io/nats.go", "github.com/segmentio/kafka-go", "github.com/IBM/sarama", "github.com/Shopify/sarama",
		"github.com/twmb/franz-go", "github.com/rabbitmq/amqp091-go", "github.com/streadway/amqp", "github.com/nsqio/go-nsq",
		"github.com/eclipse/paho.mqtt.golang", "cloud.google.com/go/pubsub",
	}
	// Redis is a queue as well as a cache.
	queueNames = []string{"Message", "PubSub", "XMessage", "Publish", "XAdd", "LPush", "RPush", "LPop", "RPop", "BLPop", "BRPop"}
)

// PartyOfType returns who is behind any text that a value of type t holds or takes, or zero if the type does not say.
func PartyOfType(t types.Type) Party {
	named := namedBehind(t)
	switch {
	case named == nil || jsonmodel.KindOf(named) != jsonmodel.Struct && !types.IsInterface(named):
		return 0
	case IsIncoming(t):
		return Client
	case jsonmodel.IsNamed(named, "net/http", "Response"):
		return Server
	case jsonmodel.IsNamed(named, "embed", "FS"), IsHash(named.Obj()):
		return Program
	}
	return partyOfLibrary(named.Obj())
}

// IsEntity reports whether ent has generated a struct for a table. Its fields are columns, though all have json tags.
func IsEntity(st *types.Struct) bool {
	for field := range st.Fields() {
		if !field.Exported() && jsonmodel.IsNamed(field.Type(), "entgo.io/ent/dialect/sql", "SelectValues") {
			return true
		}
	}
	return false
}

// PartyOfCall returns who gets the text that fn is given, or wrote the text that it returns, or zero if that is not known.
func PartyOfCall(fn *types.Func) Party {
	switch {
	case MakesRequest(fn):
		return Server
	case Digests(fn), MakesError(fn):
		return Program
	case declaredUnder(fn, "os", "io/ioutil", "github.com/spf13/afero", "github.com/google/renameio") && slices.Contains(fileFuncs, fn.Name()):
		return File
	case declaredUnder(fn, "fmt") && strings.HasPrefix(fn.Name(), "Print"):
		return Anyone
	}
	return partyOfLibrary(fn)
}

// Logs reports whether fn is a known logger's, or has the name and the shape that all loggers give their methods.
func Logs(fn *types.Func) bool {
	level := strings.TrimSuffix(strings.TrimSuffix(fn.Name(), "ln"), "f")
	return declaredUnder(fn, loggers...) || fn.Signature().Variadic() && fn.Signature().Results().Len() == 0 &&
		slices.Contains([]string{"Trace", "Debug", "Info", "Warn", "Warning", "Error"}, level)
}

var fileFuncs = []string{"ReadFile", "WriteFile", "Open", "OpenFile", "Create", "CreateTemp", "TempFile"}

func partyOfLibrary(obj types.Object) Party {
	switch {
	case declaredUnder(obj, httpClients...), declaredUnder(obj, "os/exec"), declaredUnder(obj, fiber) && (obj.Name() == "Agent" || belongsTo(obj, "Agent")):
		return Server
	case declaredUnder(obj, databases...) && !slices.Contains(queueNames, obj.Name()):
		return Database
	case declaredUnder(obj, webSockets...):
		return WebSocket
	case declaredUnder(obj, databases...), declaredUnder(obj, queuesAndSockets...) && !declaredUnder(obj, "net/http", "net/url"):
		return Anyone
	}
	return 0
}

// OpensWebSocket returns who is at the other end of the connection that fn makes, or zero if it makes none.
func OpensWebSocket(fn *types.Func) Party {
	switch {
	case !declaredUnder(fn, webSockets...):
	case strings.HasPrefix(fn.Name(), "Dial"), fn.Name() == "NewClient":
		return Server
	case fn.Name() == "Upgrade", fn.Name() == "Accept":
		return Client
	}
	return 0
}

// Conveys reports whether fn only wraps, copies, cuts, packs or unpacks text, so that what comes out is what went in.
func Conveys(fn *types.Func) bool {
	return declaredUnder(fn, "io", "bufio", "bytes", "strings", "slices", "fmt", "compress", "encoding", "mime/multipart", "golang.org/x/text", "github.com/klauspost/compress") ||
		fn.Name() == "NewDecoder" || fn.Name() == "NewEncoder" || qualified(fn) == "net/http.MaxBytesReader"
}

// IsPrivateColumn reports whether a struct tag makes a field a column of a database and no member of JSON.
// Outsiders then have no direct way to put text into it, or to get that text.
func IsPrivateColumn(structTag string) bool {
	tag := jsonmodel.ParseTag(structTag)
	return HasStorageTag(structTag) && (!tag.Present || tag.Skip)
}

// NamesFailure reports whether a member's name says that it is there in place of a result.
func NamesFailure(member string) bool {
	if len(member) < len("err") || !strings.EqualFold(member[:len("err")], "err") {
		return false
	}
	name := strings.ToLower(strings.ReplaceAll(member, "_", ""))
	return slices.Contains([]string{"err", "error", "errors", "errmsg", "errcode", "errormessage", "errorcode"}, name)
}

// NamesVariant reports whether a member's name says that its value tells which other members an object has.
func NamesVariant(member string) bool {
	return strings.EqualFold(member, "type") || strings.EqualFold(member, "kind")
}
