package rule

// habit is how many alike findings make one.
const habit = 4

// GroupHabits makes a group of the findings that have one key, where they are many. They must be in the order of the source.
func GroupHabits[K comparable](findings []Finding, note string, key func(i int) K) {
	alike := map[K][]*Finding{}
	for i := range findings {
		alike[key(i)] = append(alike[key(i)], &findings[i])
	}
	for _, group := range alike {
		if len(group) >= habit {
			for _, finding := range group {
				finding.Group = Group{First: group[0].Pos, Note: note}
			}
		}
	}
}
