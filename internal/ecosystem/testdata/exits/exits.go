package exits

import (
	"encoding/json"

	"github.com/golang/glog"
	"k8s.io/klog/v2"
)

func Klog(data []byte) {
	var v struct{ N *int }
	if json.Unmarshal(data, &v) != nil || v.N == nil {
		klog.Exitf("no")
	}
	println(*v.N)
}

func KlogFlushes(data []byte) {
	var v struct{ N *int }
	if json.Unmarshal(data, &v) != nil || v.N == nil {
		klog.FlushAndExit(0, 1)
	}
	println(*v.N)
}

func Glog(data []byte) {
	var v struct{ N *int }
	if json.Unmarshal(data, &v) != nil || v.N == nil {
		glog.Exit("no")
	}
	println(*v.N)
}

func Logs(data []byte) {
	var v struct{ N *int }
	if json.Unmarshal(data, &v) != nil || v.N == nil {
		klog.Errorf("no")
	}
	println(*v.N) // want nilderef
}
