package markers

// +kubebuilder:object:root=true
type Resource struct {
	Replicas *int `json:"replicas, omitempty"` // want `" omitempty" is not an option`
	Loose    *int `json:"loose,omitEmpty"`     // want `"omitEmpty" is not an option`
}
