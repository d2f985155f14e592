//go:build fixtures

package ecosystem_test

// Only the fixtures use these, and go mod tidy does not look in testdata.
import (
	_ "github.com/golang/glog"
	_ "github.com/mark3labs/mcp-go/server"
	_ "github.com/nats-io/nats.go"
	_ "github.com/redis/go-redis/v9"
	_ "github.com/sourcegraph/jsonrpc2"
	_ "k8s.io/klog/v2"
)
