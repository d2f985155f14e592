package helpers

import "encoding/json"

type point struct {
	Name string
	Tags []string
}

type span point

func sendTags(tags []string) { json.Marshal(tags) }

func LiteralsOfOneType() {
	first := point{Name: "a"} // want `1 other place shares this cause`
	second := point{Name: "b"}
	other := span{Name: "c"} // want `as \[\]string\{\}$`
	sendTags(first.Tags)
	sendTags(second.Tags)
	sendTags(other.Tags)
}
