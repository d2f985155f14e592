package rows

import (
	"context"
	"encoding/json"
	"net/http"

	"github.com/go-gorp/gorp/v3"
	"github.com/uptrace/bun"
	"gorm.io/gorm"
)

type row struct{ ID int }

func GormStructs(w http.ResponseWriter, db *gorm.DB) {
	var rows []row
	db.Find(&rows)
	json.NewEncoder(w).Encode(rows)
}

func GormMaps(w http.ResponseWriter, db *gorm.DB) {
	var rows []map[string]any // want nilcollection
	db.Table("t").Find(&rows)
	json.NewEncoder(w).Encode(rows)
}

func GormScan(w http.ResponseWriter, db *gorm.DB) {
	var rows []row // want nilcollection
	db.Scan(&rows)
	json.NewEncoder(w).Encode(rows)
}

func BunModel(w http.ResponseWriter, db *bun.DB) {
	var rows []row // want nilcollection
	db.NewSelect().Model(&rows).Scan(context.TODO())
	json.NewEncoder(w).Encode(rows)
}

func Gorp(w http.ResponseWriter, db *gorp.DbMap) {
	var rows []row
	db.Select(&rows, "q")
	json.NewEncoder(w).Encode(rows)
}

func GorpExecutor(w http.ResponseWriter, db gorp.SqlExecutor) {
	var rows []row
	db.Select(&rows, "q")
	json.NewEncoder(w).Encode(rows)
}

type Found struct {
	Rows []row `json:"rows"`
}

type Scanned struct {
	Rows []row `json:"rows"`
}

func GormIntoFields(w http.ResponseWriter, db *gorm.DB) {
	var found Found
	db.Find(&found.Rows)
	json.NewEncoder(w).Encode(found)
	var scanned Scanned // want nilcollection
	db.Scan(&scanned.Rows)
	json.NewEncoder(w).Encode(scanned)
}
