package peers

import (
	"context"
	"encoding/json"

	"github.com/gin-gonic/gin"
	"github.com/go-resty/resty/v2"
	"github.com/gorilla/websocket"
	"github.com/jackc/pgx/v5"
	"github.com/nats-io/nats.go"
	"github.com/redis/go-redis/v9"
	"gorm.io/gorm"
)

type user struct{ Name string }

func parse(data []byte) (users []*user) {
	json.Unmarshal(data, &users)
	return users
}

func Resty(resp *resty.Response) {
	var u *user
	json.Unmarshal(resp.Body(), &u)
	println(u.Name) // want nilderef?
}

func Gin(c *gin.Context) {
	data, _ := c.GetRawData()
	println(parse(data)[0].Name) // want nilderef
}

func Socket(conn *websocket.Conn) {
	_, data, _ := conn.ReadMessage()
	var u *user
	json.Unmarshal(data, &u)
	println(u.Name) // want nilderef
}

func Queue(msg *nats.Msg) {
	var u *user
	json.Unmarshal(msg.Data, &u)
	println(u.Name) // want nilderef
}

func Pgx(row pgx.Row) {
	var data []byte
	row.Scan(&data)
	var u *user
	json.Unmarshal(data, &u)
	println(u.Name) // want nilderef?
}

func Gorm(db *gorm.DB) {
	var text string
	db.Raw("select doc from users").Scan(&text)
	var u *user
	json.Unmarshal([]byte(text), &u)
	println(u.Name) // want nilderef?
}

func RedisCache(ctx context.Context, c *redis.Client) {
	data, _ := c.Get(ctx, "user").Bytes()
	var u *user
	json.Unmarshal(data, &u)
	println(u.Name) // want nilderef?
}

func RedisList(ctx context.Context, c *redis.Client) {
	data, _ := c.LPop(ctx, "users").Bytes()
	var u *user
	json.Unmarshal(data, &u)
	println(u.Name) // want nilderef
}

func RedisChannel(msg *redis.Message) {
	var u *user
	json.Unmarshal([]byte(msg.Payload), &u)
	println(u.Name) // want nilderef
}

func LeftOutOfRequest(c *resty.Client) {
	type message struct {
		Text  string
		Files []string
	}
	c.R().SetBody(message{Text: "a"}).Post("/") // want nilcollection?
}
