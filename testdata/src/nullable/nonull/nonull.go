package nonull

import "encoding/json"

type Ticket struct {
	Assignee *int `json:"assignee"` // want `Ticket.Assignee is meant to be "assignee":null at times, but the policy is to send no null`
}

func Unassign() { json.Marshal(Ticket{Assignee: nil}) }
