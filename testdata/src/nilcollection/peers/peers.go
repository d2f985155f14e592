package peers

import (
	"bytes"
	"encoding/json"
	"io"
	"log"
	"net/http"
	"os"
)

type message struct {
	Text  string   `json:"text"`
	Files []string `json:"files"`
}

func post(body any) {
	var buffer bytes.Buffer
	json.NewEncoder(&buffer).Encode(body)
	http.Post("/messages", "application/json", &buffer)
}

func encode(v any) []byte {
	data, _ := json.Marshal(v)
	return data
}

func LeftOut() {
	post(message{Text: "a"}) // want `in the request that .LeftOut. makes .*unlikely: servers mostly take null`
}

func Filtered(names []string) {
	var files []string // want `in the request that .Filtered. makes when .names. is empty; start it as \[\]string\{\}$`
	for _, name := range names {
		files = append(files, name)
	}
	post(message{Files: files})
}

func Respond(w http.ResponseWriter) {
	w.Write(encode(map[string]any{"last": message{Text: "a"}})) // want `as "last":\{"files":null\} in the response of .Respond. .*\{\}$`
}

func Logged(names []string) {
	var kept []string // want `unlikely: only the program itself, a log or a hash`
	kept = append(kept, names...)
	log.Printf("kept %s", encode(kept))
}

func LoggedAndPrinted(names []string) {
	var kept []string // want `\{\}$`
	kept = append(kept, names...)
	data := encode(kept)
	log.Printf("kept %s", data)
	os.Stdout.Write(data)
}

type checkpoint struct{ Pending []string }

func SaveCheckpoint() {
	os.WriteFile("checkpoint", encode(checkpoint{}), 0o600) // want `in the file that .SaveCheckpoint. writes .*unlikely`
}

func LoadCheckpoint() (c checkpoint) {
	data, _ := os.ReadFile("checkpoint")
	json.Unmarshal(data, &c)
	return c
}

type export struct{ Rows []string }

func Export() {
	os.WriteFile("export", encode(export{}), 0o600) // want `in the file that .Export. writes .*\{\}$`
}

type draft struct {
	Tags []string `json:"tags"`
}

func Echo(w http.ResponseWriter, r *http.Request) {
	var d draft
	json.NewDecoder(r.Body).Decode(&d) // want `after decoding$`
	w.Write(encode(d))
}

func Forward(r *http.Request) {
	var d draft
	json.NewDecoder(r.Body).Decode(&d) // want `unlikely: the program only stores or forwards`
	post(d)
}

func Relay(w http.ResponseWriter, resp *http.Response) {
	data, _ := io.ReadAll(resp.Body)
	var d draft
	json.Unmarshal(data, &d) // want `unlikely: it takes an odd reply`
	w.Write(encode(d))
}

func tree(depth int) any {
	if depth%2 == 0 {
		return []any{tree(depth - 1)}
	}
	return map[string]any{string(rune(depth)): tree(depth - 1)}
}

func Recursive(w io.Writer) { json.NewEncoder(w).Encode(tree(9)) }

type route struct {
	Queries []string `json:"queries"`
}

var routes, described = map[string]bool{}, map[bool]string{}

func Register() {
	key, _ := json.Marshal(route{}) // want `unlikely: only the program itself`
	routes[string(key)] = true
}

type bulletin struct {
	Links []string `json:"links"`
}

func describe(links []string) {
	text, _ := json.Marshal(bulletin{Links: links})
	described[true] = string(text)
}

func Describe() {
	describe(nil) // want `"links":null .*1 other place shares this cause\)$`
	describe(nil)
}
