package rule

// habit is how many alike findings make one.
const habit = 4

// GroupHabits makes a group of the findings that have one key, where they are many. They must be in the order of the source.
func GroupHabits[K comparable](findings []Finding, note string, key func(i int) K) {
	GroupAlike(findings, habit, note, key)
}

// GroupAlike is GroupHabits for groups of at least a given size.
func GroupAlike[K comparable](findings []Finding, least int, note string, key func(i int) K) {
	alike := map[K][]*Finding{}
	for i := range findings {
		alike[key(i)] = append(alike[key(i)], &findings[i])
	}
	for _, group := range alike {
		if len(group) >= least {
			for _, finding := range group {
				finding.Group = Group{First: group[0].Pos, Note: note}
			}
		}
	}
}
