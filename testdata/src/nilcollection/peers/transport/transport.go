package transport

import (
	"bytes"
	"encoding/json"
	"net/http"
)

type Sender interface{ Send(body any) error }

type toServer struct{ url string }

func ToServer(url string) Sender { return toServer{url} }

func (s toServer) Send(body any) error {
	data, _ := json.Marshal(body)
	_, err := http.Post(s.url, "application/json", bytes.NewReader(data))
	return err
}

type Responder interface{ Respond(body any) error }

type toClient struct{ w http.ResponseWriter }

func ToClient(w http.ResponseWriter) Responder { return toClient{w} }

func (c toClient) Respond(body any) error { return json.NewEncoder(c.w).Encode(body) }
