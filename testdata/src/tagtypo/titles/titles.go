package titles

type T struct {
	List []int  `json:"list, omitempty"` // want `is not an option`
	Name string `json:"name;omitempty"`  // want `gets the key`
	Pass string `json:"-,omitempty"`     // want `is not skipped`
}
