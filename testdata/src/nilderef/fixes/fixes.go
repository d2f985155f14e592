package fixes

import "encoding/json"

type User struct {
	Name   string            `json:"name"`
	Labels map[string]string `json:"labels"`
}

func allocated(data []byte) string {
	u := &User{}
	json.Unmarshal(data, &u)
	return u.Name // want `u is nil`
}

func declared(data []byte) string {
	var u *User
	json.Unmarshal(data, &u)
	return u.Name // want `u is nil`
}

func compared(data []byte) bool {
	var u *User
	json.Unmarshal(data, &u)
	return u.Name == "" || u == nil // want `u is nil`
}

func elements(data []byte) []string {
	var users []*User
	json.Unmarshal(data, &users)
	names := []string{}
	for _, u := range users {
		// Only the name matters.
		names = append(names, u.Name) // want `an element of users`
	}
	return names
}

func indexed(data []byte) []string {
	var users []*User
	json.Unmarshal(data, &users)
	names := make([]string, len(users))
	for i, u := range users {
		names[i] = u.Name // want `an element of users`
	}
	return names
}

func maps(data []byte) {
	var u User
	json.Unmarshal(data, &u)
	u.Labels["seen"] = "yes" // want `User.Labels is nil`
	counts := map[string]int{}
	json.Unmarshal(data, &counts)
	counts["seen"]++ // want `counts is nil after decoding null`
}
