// Package orders is a small service with the JSON null faults that real ones
// have. It compiles, and go vet has nothing to say about it. Try:
//
//	go run ./cmd/nulljsonlint ./examples/...
//	go run ./cmd/nulljsonlint -diff ./examples/...
package orders

import (
	"database/sql"
	"time"
)

// An Order is what the API sends for one purchase.
type Order struct {
	ID        int            `json:"id"`
	Customer  string         `json:"customer"`
	Coupon    sql.NullString `json:"coupon"`
	ShippedAt time.Time      `json:"shippedAt,omitempty"`
	GiftNote  *string        `json:"giftNote"`
}

// A Page is the answer to a search.
type Page struct {
	Orders []Order `json:"orders"`
}

// A Shipment is what the carrier posts when a parcel leaves.
type Shipment struct {
	OrderID int     `json:"orderId"`
	Parcel  *Parcel `json:"parcel"`
}

// A Parcel is the carrier's record of one box.
type Parcel struct {
	SentAt time.Time `json:"sentAt"`
}
