package markers

import "time"

type Spec struct {
	Size int `json:"size"`
}

// +kubebuilder:object:root=true
type Resource struct {
	Spec    Spec      `json:"spec,omitempty"`
	Started time.Time `json:"started,omitempty"` // want `never omits a time`
}
