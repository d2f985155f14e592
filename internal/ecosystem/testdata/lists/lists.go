package lists

import (
	"encoding/json"
	"net/http"

	"github.com/samber/lo"
)

func Reverse(w http.ResponseWriter, from []int) {
	var list []int // want nilcollection
	for _, n := range from {
		list = append(list, n)
	}
	json.NewEncoder(w).Encode(lo.Reverse(list))
}

func Subset(w http.ResponseWriter, from []int) {
	var list []int // want nilcollection
	for _, n := range from {
		list = append(list, n)
	}
	json.NewEncoder(w).Encode(lo.Subset(list, 0, 10))
}

func Uniq(w http.ResponseWriter, from []int) {
	var list []int
	for _, n := range from {
		list = append(list, n)
	}
	json.NewEncoder(w).Encode(lo.Uniq(list))
}

func Filter(w http.ResponseWriter, from []int) {
	var list []int
	for _, n := range from {
		list = append(list, n)
	}
	json.NewEncoder(w).Encode(lo.Filter(list, func(n, _ int) bool { return n > 0 }))
}
