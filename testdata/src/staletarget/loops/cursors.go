package loops

type shelf struct {
	Books []string `json:"books"`
	After string   `json:"after"`
	More  bool     `json:"more"`
}

func UntilNoCursor(url string) (all []string) {
	var s shelf
	for {
		get(url+s.After, &s) // want `so s.After keeps`
		all = append(all, s.Books...)
		if len(s.After) == 0 {
			return all
		}
	}
}

func CursorIsReset(url string) (all []string) {
	var s shelf
	for {
		s.After = ""
		get(url, &s) // want `so s.Books keeps`
		all = append(all, s.Books...)
		if s.After == "" {
			return all
		}
	}
}

func UntilFlagDrops(url string) (all []string) {
	var s shelf
	for {
		get(url, &s) // want `so s.Books keeps`
		all = append(all, s.Books...)
		if !s.More {
			return all
		}
	}
}
