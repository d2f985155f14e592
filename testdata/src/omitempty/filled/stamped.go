package filled

import "time"

type Row struct {
	CreatedAt time.Time `json:"created_at,omitempty" gorm:"index"`
	Changed   time.Time `json:"changed,omitempty" xorm:"updated TIMESTAMP"`
	UpdatedAt time.Time `json:"updated_at,omitempty" gorm:"autoUpdateTime:false"` // want `Row.UpdatedAt`
	SeenAt    time.Time `json:"seen_at,omitempty" gorm:"index"`                   // want `Row.SeenAt`
}
