// Package exemptions has faults that look like code which the rule leaves alone, each beside that code.
package exemptions

import (
	"encoding/json"
	"os"
	"strings"
)

func peaks(samples []float64, codes []int32) {
	var high []float64 // want `.high. is sent as \[null\] when .samples. is empty`
	for _, s := range samples {
		high = append(high, s)
	}
	var seen []int32 // want `.seen. is sent as \[null\] when .codes. is empty`
	for _, c := range codes {
		seen = append(seen, c)
	}
	json.Marshal([]any{high, seen})
}

func arguments() {
	var given []string // want `.given. is sent as \[null\] when .Args. is empty`
	for _, arg := range os.Args[1:] {
		given = append(given, strings.ToLower(arg))
	}
	var all []string
	for _, arg := range os.Args {
		all = append(all, strings.ToLower(arg))
	}
	json.Marshal([]any{given, all})
}

type user struct {
	Share bool
	Names []string
}

var last *user

func remember(u *user) { last = u }

type profile struct {
	Names []string `json:"names"`
}

func hidden(u *user) {
	remember(u)
	p := profile{Names: []string{"a"}}
	if !u.Share {
		p.Names = nil // want `profile.Names is sent as "names":null`
	}
	json.Marshal(p)
}

func (u *user) add(name string) { u.Share, u.Names = true, append(u.Names, name) }

func flagged(u *user, name string) {
	u.add(name)
	var upper []string
	for _, name := range u.Names {
		upper = append(upper, strings.ToUpper(name))
	}
	if u.Share {
		json.Marshal(upper)
	}
}

type reply struct {
	Error string `json:"error"`
	Rows  []int  `json:"rows"`
}

func replies(err error) {
	json.Marshal(reply{Error: err.Error()})
	json.Marshal(reply{Error: ""}) // want `reply.Rows is sent as "rows":null`
}
