package relays

import (
	"net/http"

	"github.com/gorilla/websocket"
)

type user struct{ Name string }

func Dial(url string) *websocket.Conn {
	conn, _, _ := websocket.DefaultDialer.Dial(url, nil)
	return conn
}

func Accept(w http.ResponseWriter, r *http.Request) *websocket.Conn {
	conn, _ := new(websocket.Upgrader).Upgrade(w, r, nil)
	return conn
}

func Read(conn *websocket.Conn) {
	var u *user
	conn.ReadJSON(&u)
	println(u.Name) // want nilderef
}
