package nulljson_test

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

// show prints v's JSON, or the error.
func show(v any) {
	data, err := json.Marshal(v)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(string(data))
}

// parse decodes text into a new T, and prints "rejected" after an error.
func parse[T any](text string) T {
	var v T
	if json.Unmarshal([]byte(text), &v) != nil {
		fmt.Println("rejected", text)
	}
	return v
}

func ExampleOrZero() {
	var stock struct {
		Count  nulljson.OrZero[int]      `json:"count"`
		Active nulljson.OrZero[bool]     `json:"active"`
		Name   nulljson.OrZero[string]   `json:"name"`
		Tags   nulljson.Slice[string]    `json:"tags"`
		Sizes  nulljson.Map[string, int] `json:"sizes"`
	}
	show(stock)
	// Output: {"count":0,"active":false,"name":"","tags":[],"sizes":{}}
}

func ExampleSlice() {
	type page struct {
		Items nulljson.Slice[string] `json:"items"`
	}
	var found []string
	show(page{Items: found})
	fmt.Println(parse[page](`{"items":null}`).Items == nil)
	// Output:
	// {"items":[]}
	// false
}

func ExampleMap() {
	counts := parse[nulljson.Map[string, int]](`null`)
	counts["visits"]++ // a plain map would be nil here
	show(counts)
	// Output: {"visits":1}
}

func ExampleBlank_write() {
	type form struct {
		Age    nulljson.Blank[int] `json:"age"`
		Height nulljson.Blank[int] `json:"height"`
	}
	show(form{Height: nulljson.BlankOf(172)})
	// Output: {"age":"","height":172}
}

func ExampleBlank_read() {
	type form struct {
		Age  nulljson.Blank[int]       `json:"age"`
		Born nulljson.Blank[time.Time] `json:"born"`
	}
	f := parse[form](`{"age":"","born":" "}`)
	fmt.Println(f.Age.IsSet(), f.Born.IsSet())
	// Output: false false
}

type threeRetries struct{}

func (threeRetries) Default() int { return 3 }

func ExampleDefault() {
	type job struct {
		Retries nulljson.Default[int, threeRetries] `json:"retries"`
	}
	for _, text := range []string{`{}`, `{"retries":null}`, `{"retries":0}`} {
		fmt.Println(parse[job](text).Retries.Get())
	}
	// Output:
	// 3 false
	// 3 false
	// 0 true
}

func ExampleLenient() {
	type reading struct {
		Celsius nulljson.Lenient[float64] `json:"celsius"`
		Station string                    `json:"station"`
	}
	r := parse[reading](`{"celsius":"n/a","station":"north"}`)
	fmt.Println(r.Celsius.Err() != nil)
	show(r)
	// Output:
	// true
	// {"celsius":null,"station":"north"}
}

func ExampleOptional() {
	type patch struct {
		Nick nulljson.Optional[string] `json:"nick,omitzero"`
	}
	for _, text := range []string{`{}`, `{"nick":null}`, `{"nick":"kit"}`} {
		switch nick := parse[patch](text).Nick; {
		case nick.IsZero():
			fmt.Println("leave it")
		case nick.IsNull():
			fmt.Println("clear it")
		default:
			fmt.Println("set it to", nick.V())
		}
	}
	// Output:
	// leave it
	// clear it
	// set it to kit
}

func ExampleOptional_omit() {
	type patch struct {
		Nick nulljson.Optional[string] `json:"nick,omitzero"`
		Age  nulljson.Optional[int]    `json:"age,omitzero"`
		Team nulljson.Optional[string] `json:"team,omitzero"`
	}
	show(patch{Age: nulljson.OptionalOf(0), Team: nulljson.OptionalNull[string]()})
	// Output: {"age":0,"team":null}
}

func ExampleVerify() {
	type line struct {
		ID nulljson.Required[int] `json:"id"`
	}
	type order struct {
		Customer nulljson.NonEmpty[string] `json:"customer"`
		Items    []line                    `json:"items"`
	}
	parse[order](`{"customer":""}`)
	parse[order](`{"items":[{"id":null}]}`)
	fmt.Println(nulljson.Verify(parse[order](`{"items":[{"id":1},{"id":0},{}]}`)))
	// Output:
	// rejected {"customer":""}
	// rejected {"items":[{"id":null}]}
	// nulljson: missing required members customer, items[2].id
}

func ExampleCollapse() {
	type address struct {
		City *string `json:"city"`
		Zip  *string `json:"zip"`
	}
	type user struct {
		Home nulljson.Collapse[address] `json:"home"`
	}
	fmt.Println(parse[user](`{"home":{"city":null,"zip":null}}`).Home.IsSet())
	show(user{Home: nulljson.CollapseOf(address{})})
	// Output:
	// false
	// {"home":null}
}

func ExampleOneOrMany() {
	type mail struct {
		To nulljson.OneOrMany[string] `json:"to"`
	}
	for _, text := range []string{`{"to":null}`, `{"to":"a"}`, `{"to":["a","b"]}`} {
		show(parse[mail](text))
	}
	// Output:
	// {"to":[]}
	// {"to":["a"]}
	// {"to":["a","b"]}
}
