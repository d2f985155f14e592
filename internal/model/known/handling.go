package known

import (
	"go/types"
	"slices"
	"strings"
)

// A Handling is what a library does with the values that it is handed.
type Handling int

// The handlings.
const (
	// Unknown code may do anything, such as derive a schema from the tags.
	Unknown Handling = iota
	// Inert code prints, keeps or hands on a value, whatever its types and tags.
	Inert
	// Comparing code tells a nil collection from an empty one, and changes nothing.
	Comparing
	// Reflecting code acts on the Go types inside a value, but not on its JSON options.
	Reflecting
)

var (
	inertPackages = slices.Concat(loggers, []string{
		"github.com/pkg/errors", "github.com/samber/lo", "github.com/davecgh/go-spew",
		"golang.org/x/sync", "golang.org/x/exp", "golang.org/x/text", "go.opentelemetry.io", "github.com/getsentry/sentry-go",
		"github.com/patrickmn/go-cache", "github.com/hashicorp/golang-lru", "github.com/jellydator/ttlcache",
	})
	comparingPackages = []string{
		"github.com/stretchr/testify", "github.com/google/go-cmp", "github.com/go-test/deep", "gotest.tools",
		"github.com/onsi/gomega", "github.com/matryer/is", "github.com/frankban/quicktest", "github.com/go-quicktest/qt",
		"go.uber.org/mock", "github.com/golang/mock",
	}
	// structWalkers look inside every struct that they are given.
	structWalkers = []string{
		"text/template", "html/template", "encoding/xml", "encoding/gob", "encoding/asn1",
		"gopkg.in/yaml", "go.yaml.in/yaml", "github.com/goccy/go-yaml",
		"github.com/BurntSushi/toml", "github.com/pelletier/go-toml",
		"github.com/mitchellh/mapstructure", "github.com/go-viper/mapstructure", "github.com/mitchellh/hashstructure",
		"github.com/spf13/viper", "github.com/knadh/koanf", "github.com/kelseyhightower/envconfig",
		"github.com/vmihailenco/msgpack", "github.com/fxamacker/cbor", "go.mongodb.org/mongo-driver",
		"gorm.io/gorm", "xorm.io/xorm", "github.com/uptrace/bun", "github.com/jmoiron/sqlx",
		"github.com/google/go-querystring", "github.com/gorilla/schema",
		"dario.cat/mergo", "github.com/imdario/mergo", "github.com/jinzhu/copier",
	}
	reflectingPackages = slices.Concat(structWalkers, []string{
		"reflect", "database/sql", "github.com/lib/pq", "github.com/jackc/pgx", "github.com/georgysavva/scany",
		"github.com/go-gorp/gorp", "github.com/Masterminds/squirrel", "xorm.io/builder",
		"github.com/go-playground/validator", "gopkg.in/go-playground/validator",
		"github.com/creasty/defaults", "github.com/caarlos0/env",
	})
	webFrameworks = []string{gin, echo, fiber}
)

// HandlingOf says what code outside the user's modules does with the values
// and the type arguments that obj, a function or a generic type, is given.
// The importer tells the standard library from a module with a dotless path.
func HandlingOf(obj types.Object, importer *types.Package) Handling {
	switch {
	case IsWrappers(obj.Pkg()), declaredUnder(obj, inertPackages...):
		return Inert
	case declaredUnder(obj, comparingPackages...), obj.Name() == "DeepEqual" && declaredUnder(obj, "reflect"):
		return Comparing
	case declaredUnder(obj, reflectingPackages...):
		return Reflecting
	case IsStandard(obj.Pkg(), importer):
		return Inert
	case declaredUnder(obj, webFrameworks...) && obj.Name() != "Set" && obj.Name() != "Locals":
		return Reflecting // templates, other formats, binding of forms
	case declaredUnder(obj, webFrameworks...):
		return Inert
	}
	return Unknown
}

// WalksStructs reports whether a call of obj looks at every field of a struct by reflection.
func WalksStructs(obj types.Object) bool {
	return declaredUnder(obj, structWalkers...) || declaredUnder(obj, "github.com/google/go-cmp") ||
		obj.Name() == "ValueOf" && declaredUnder(obj, "reflect")
}

// OnlyLooks reports whether obj prints, compares or renders its arguments, and
// neither keeps them nor writes through them.
func OnlyLooks(obj types.Object) bool {
	return declaredUnder(obj, "fmt", "text/template", "html/template") || declaredUnder(obj, loggers...) || declaredUnder(obj, comparingPackages...)
}

// IsStandard reports whether pkg is of the standard library, and not a neighbour of importer.
func IsStandard(pkg, importer *types.Package) bool {
	if pkg == nil {
		return true
	}
	first, _, _ := strings.Cut(pkg.Path(), "/")
	own, _, _ := strings.Cut(importer.Path(), "/")
	return first != own && !strings.Contains(first, ".")
}

// IsSpecLibrary reports whether pkg is one with which tests are written in files of any name.
func IsSpecLibrary(pkg *types.Package) bool {
	return slices.Contains([]string{"github.com/onsi/ginkgo", "github.com/onsi/gomega"}, libraryPath(pkg))
}

// IsWrappers reports whether pkg is package nulljson or a copy of it.
func IsWrappers(pkg *types.Package) bool {
	return pkg != nil && pkg.Scope().Lookup("NulljsonVersion") != nil
}
