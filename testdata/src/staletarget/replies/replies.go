package replies

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"net/http"
)

func Counts(replies []*http.Response) {
	var page struct{ Total int }
	for _, reply := range replies {
		json.NewDecoder(reply.Body).Decode(&page) // want `page.Total .*\(unlikely: it takes an odd reply`
		fmt.Println(page.Total)
	}
}

func Requests(requests []*http.Request) {
	var page struct{ Total int }
	for _, request := range requests {
		json.NewDecoder(request.Body).Decode(&page) // want `page.Total .*before each decode($| \(stale)`
		fmt.Println(page.Total)
	}
}

func Cursors(replies []*http.Response) {
	var page struct {
		Total int
		Next  string
	}
	for _, reply := range replies {
		json.NewDecoder(reply.Body).Decode(&page) // want `page.Next .*before each decode($| \(stale)`
		fmt.Println(page.Total, page.Next)
	}
}

func Rows(rows *sql.Rows) {
	var user struct{ Name string }
	for rows.Next() {
		var text []byte
		rows.Scan(&text)
		json.Unmarshal(text, &user) // want `user.Name .*\(unlikely: the program writes this JSON itself`
		fmt.Println(user.Name)
	}
}
