package fixes

import "encoding/json"

type User struct {
	Name   string            `json:"name"`
	Labels map[string]string `json:"labels"`
}

func allocated(data []byte) string {
	u := &User{}
	json.Unmarshal(data, &u)
	return u.Name // want `the JSON null panics here: .u. is nil`
}

func declared(data []byte) string {
	var u *User
	json.Unmarshal(data, &u)
	return u.Name // want `the JSON null panics here: .u. is nil`
}

func compared(data []byte) bool {
	var u *User
	json.Unmarshal(data, &u)
	return u.Name == "" || u == nil // want `the JSON null panics here: .u. is nil`
}

func elements(data []byte) []string {
	var users []*User
	json.Unmarshal(data, &users)
	names := []string{}
	for _, u := range users {
		// Only the name matters.
		names = append(names, u.Name) // want `the JSON \[null\] panics here: .u. is nil`
	}
	return names
}

func indexed(data []byte) []string {
	var users []*User
	json.Unmarshal(data, &users)
	names := make([]string, len(users))
	for i, u := range users {
		names[i] = u.Name // want `the JSON \[null\] panics here: .u. is nil`
	}
	return names
}

func maps(data []byte) {
	var u User
	json.Unmarshal(data, &u)
	u.Labels["seen"] = "yes" // want `the JSON \{\} or \{"labels":null\} panics here: u.Labels is a nil map, and is written to`
	counts := map[string]int{}
	json.Unmarshal(data, &counts)
	counts["seen"]++ // want `the JSON null panics here: .counts. is a nil map, and is written to`
}
