package schema

// +kubebuilder:object:root=true
type Spec struct {
	Replicas *int `json:"replicas"` // want `Spec.Replicas .*with a \+nullable marker`
	// +optional
	Paused *bool `json:"paused"` // want `Spec.Paused is marked \+optional`
}
