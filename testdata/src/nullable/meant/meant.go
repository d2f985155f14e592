package meant

import "encoding/json"

type Ticket struct {
	Cleared *int `json:"cleared"`
	Passed  *int `json:"passed"`
	// Due is null when the ticket has no deadline.
	Due *int `json:"due"`
	// Rank must not be null.
	Rank *int `json:"rank"` // want `Ticket.Rank`
	// Parent is NULL in the database for a top ticket.
	Parent *int `json:"parent" db:"parent"` // want `Ticket.Parent`
	// +optional
	Labels []string `json:"labels"` // want `Ticket.Labels is marked \+optional`
	// +optional
	// +nullable
	Owner *int `json:"owner"`
}

func Update(t Ticket) { t.Cleared = nil; send(t, nil) }

func send(t Ticket, passed *int) {
	t.Passed = passed
	json.Marshal(t)
}

// A Reply is only decoded, and handed to callers.
type Reply struct {
	Handed *int `json:"handed"`
	Used   *int `json:"used"` // want `Reply.Used`
}

func Parse(data []byte) (r Reply) {
	json.Unmarshal(data, &r)
	println(*r.Used)
	return r
}

type Untouched struct {
	Items []int `json:"items"` // want `Untouched.Items`
}

type Feed struct {
	Folder *int `json:"folder"`
	Icon   *int `json:"icon"` // want `Feed.Icon`
}

func IsLoose(f Feed) bool { return f.Folder == nil }

func SendFeed(f Feed) { json.Marshal(f) }

type status struct{ lastPing, lastSeen *int }

func (s status) isUp() bool { return s.lastPing != nil }

type Metrics struct {
	LastPing *int `json:"lastPing"`
	LastSeen *int `json:"lastSeen"` // want `Metrics.LastSeen`
}

func SendMetrics(s status) { json.Marshal([]Metrics{{LastPing: s.lastPing, LastSeen: s.lastSeen}, {}}) }

type Session struct {
	Renewal *int  `json:"renewal"`
	Grants  []int `json:"grants"` // want `Session.Grants`
	Expiry  *int  `json:"expiry"` // want `Session.Expiry`
}

func SendSession(renews bool) {
	session := Session{}
	if renews {
		session.Renewal, session.Grants = new(1), []int{1}
	}
	json.Marshal(session)
}

type Echo struct {
	Limit *int `json:"limit"` // want `Echo.Limit`
}

func SendEcho(data []byte, capped bool) {
	var echo Echo
	json.Unmarshal(data, &echo)
	if capped {
		echo.Limit = new(1)
	}
	json.Marshal(echo)
}

type Event interface{ read([]byte) error }

type Opened struct {
	By *int `json:"by"`
}

func (o *Opened) read(data []byte) error { return json.Unmarshal(data, o) }

type Dropped struct {
	By *int `json:"by"` // want `Dropped.By`
}

func (d *Dropped) load(data []byte) error { return json.Unmarshal(data, d) }

type Job struct {
	ParentID *int `json:"parentId"`
	Parent   *Job `json:"parent"`
	Note     *int `json:"note"` // want `Job.Note`
	Rank     *int `json:"rank"` // want `Job.Rank`
}

type jobUpdate struct{ note *int }

func SendJob(j *Job, update jobUpdate) {
	if j.ParentID != nil {
		j.Parent = &Job{}
	} else {
		j.Rank = new(0)
	}
	if update.note != nil {
		j.Note = new(*update.note)
	}
	json.Marshal(j)
}

type lookup struct {
	miss *int
	hits int
}

type LookupView struct {
	Miss *int `json:"miss"`
	Hits *int `json:"hits"` // want `LookupView.Hits`
}

func SendLookup(l lookup) {
	var miss, hits *int
	if l.miss != nil {
		miss = new(*l.miss + 1)
	}
	if l.hits > 9 {
		hits = &l.hits
	}
	json.Marshal(LookupView{Miss: miss, Hits: hits})
}

type Answer struct {
	Original *int `json:"original"`
	Author   *int `json:"author"` // want `Answer.Author`
}

func (a Answer) IsCopy() bool { return a.Original != nil }

func (a Answer) Sum() int { return *a.Original + *a.Author }

func SendAnswer(a Answer) { json.Marshal(a) }

// Rules has a branch's rules. The server takes null for reviewers to mean none.
type Rules struct {
	Reviewers []int `json:"reviewers"`
	Checks    []int `json:"checks"` // want `Rules.Checks`
}

// An Edit changes a ticket. Fields that are nil stay as they are.
type Edit struct {
	Title *string `json:"title"`
}

// A Draft is nil until it is saved. Its title must not be nil.
type Draft struct {
	Title *string `json:"title"` // want `Draft.Title`
}
