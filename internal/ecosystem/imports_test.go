//go:build fixtures

package ecosystem_test

// Only the fixtures use these, and go mod tidy does not look in testdata.
import (
	_ "github.com/golang/glog"
	_ "k8s.io/klog/v2"
)
