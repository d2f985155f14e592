package app

import "nilderef/cross/client"

func run(data []byte) {
	reply, err := client.Fetch(data)
	if err != nil {
		return
	}
	println(reply.User.Name) // want `the JSON \{"admin":\{\}\} or \{"admin":\{\},"user":null\} panics here: reply.User is nil`
	println(reply.Admin.Name)
	client.Greet(reply.Editor) // want `the JSON \{"admin":\{\}\} or \{"admin":\{\},"editor":null\} panics in .Greet.: reply.Editor is nil`
	if reply.HasGuest() {
		println(reply.Guest.Name)
	}
}

type own struct {
	Users []*client.User `json:"users"`
	Count *int           `json:"count"`
}

func helpers(data []byte) {
	var v own
	client.Into(data, &v)
	println(*v.Count) // want `the JSON \{\} or \{"count":null\} panics here: v.Count is nil`
	w, _ := client.As[own](data)
	for _, u := range w.Users {
		println(u.Name) // want `the JSON \{"users":\[null\]\} panics here: .u. is nil`
	}
}
