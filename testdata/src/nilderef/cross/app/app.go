package app

import "nilderef/cross/client"

func run(data []byte) {
	reply, err := client.Fetch(data)
	if err != nil {
		return
	}
	println(reply.User.Name) // want `Reply.User is nil after decoding \{"admin":\{\}\} or \{"admin":\{\},"user":null\}`
	println(reply.Admin.Name)
	client.Greet(reply.Editor) // want `Reply.Editor is nil .* and is dereferenced in Greet`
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
	println(*v.Count) // want `own.Count is nil after decoding \{\} or \{"count":null\}`
	w, _ := client.As[own](data)
	for _, u := range w.Users {
		println(u.Name) // want `after decoding \{"users":\[null\]\}`
	}
}
