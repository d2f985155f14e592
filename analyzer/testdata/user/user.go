package user

type User struct {
	Nick *string `json:"nick"`
}
