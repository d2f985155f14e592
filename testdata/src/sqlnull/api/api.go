package api

import (
	"encoding/json"

	"example.org/records"
	"sqlnull/db"
)

type page struct {
	Authors []db.Author `json:"authors"`
}

func Handle(data []byte, authors []db.Author) {
	json.Marshal(page{authors}) // want `^page.Authors.Bio is sent as "bio":{"String":"","Valid":false} .*; the same goes for 1 more field`
	json.Marshal(authors)
	json.Marshal(&db.Post{})     // want `^db.Post.Mood is sent as "Mood":{"Mood":"","Valid":false}`
	json.Marshal(db.Untagged{})  // want `^db.Untagged.Note is sent`
	json.Marshal(db.Embeds{})    // want `^db.Embeds.NullInt64 is embedded`
	json.Marshal(records.Card{}) // want `^records.Card.Holder is sent`
	json.Marshal(db.Tagged{})

	var params db.CreateParams
	json.Unmarshal(data, &params) // want `^db.CreateParams.Title fails to decode "title":""`
}
