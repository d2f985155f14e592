//go:build fixtures

package ecosystem_test

// Only the fixtures use these, and go mod tidy does not look in testdata.
import (
	_ "github.com/cli/go-gh/v2/pkg/api"
	_ "github.com/cloudwego/hertz/pkg/app"
	_ "github.com/coder/websocket/wsjson"
	_ "github.com/gofiber/fiber/v3/client"
	_ "github.com/golang/glog"
	_ "github.com/kataras/iris/v12"
	_ "k8s.io/apimachinery/pkg/util/json"
	_ "k8s.io/klog/v2"
	_ "nhooyr.io/websocket/wsjson"
)
