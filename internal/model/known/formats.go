package known

import (
	"go/types"
	"slices"
)

var (
	// otherFormats read or write structs as something other than JSON, even where they go by json tags.
	otherFormats = []string{
		"text/template", "html/template", "github.com/flosch/pongo2", "github.com/CloudyKit/jet",
		"encoding/xml", "encoding/gob", "encoding/asn1", "github.com/vmihailenco/msgpack", "github.com/fxamacker/cbor",
		k8sYAML, "github.com/ghodss/yaml", "gopkg.in/yaml", "go.yaml.in/yaml", "github.com/goccy/go-yaml",
		"github.com/BurntSushi/toml", "github.com/pelletier/go-toml", "github.com/hashicorp/hcl", "gopkg.in/ini",
		"github.com/mitchellh/mapstructure", "github.com/go-viper/mapstructure", "github.com/spf13/viper", "github.com/knadh/koanf",
		"github.com/kelseyhightower/envconfig", "github.com/caarlos0/env",
	}
	// pgx is not here, as it writes a struct to a json column.
	withoutJSON = []string{
		"errors", "github.com/pkg/errors", "context", "sync", "container", "sort", "slices", "maps", "cmp", "github.com/samber/lo",
		"database/sql", "github.com/jmoiron/sqlx", "github.com/georgysavva/scany", "github.com/go-gorp/gorp",
		"gorm.io/gorm", "github.com/jinzhu/gorm", "xorm.io/xorm", "github.com/uptrace/bun", "go.mongodb.org/mongo-driver",
		"github.com/go-playground/validator", "github.com/creasty/defaults", "dario.cat/mergo", "github.com/jinzhu/copier",
		"github.com/google/go-querystring", "github.com/gorilla/schema",
		"github.com/stretchr/testify", "go.uber.org/mock", "github.com/golang/mock",
	}
)

// ServesOtherFormat reports whether fn reads or writes its arguments as YAML,
// as settings, through a template or in some other way that is not JSON.
func ServesOtherFormat(fn *types.Func) bool {
	switch {
	case declaredUnder(fn, otherFormats...):
		return true
	case fn.Name() == "Render": // gin's takes any renderer
		return declaredUnder(fn, echo, fiber)
	}
	return slices.Contains([]string{"HTML", "XML", "YAML", "TOML"}, fn.Name()) && declaredUnder(fn, webFrameworks...)
}

// MakesNoJSON reports whether fn prints, checks, keeps or stores its arguments, with no reader of JSON at the other end.
func MakesNoJSON(fn *types.Func) bool {
	return OnlyLooks(fn) || declaredUnder(fn, withoutJSON...) || qualified(fn) == "reflect.DeepEqual"
}
