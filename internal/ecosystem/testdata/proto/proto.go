package proto

import (
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/apipb"
	"google.golang.org/protobuf/types/known/typepb"
)

func Dropped() ([]byte, error) {
	return protojson.Marshal(&apipb.Method{Name: "m", RequestStreaming: false}) // want lostvalue
}

func DroppedWithOptions() string {
	field := &typepb.Field{Name: "f", Packed: false} // want lostvalue
	return protojson.MarshalOptions{Multiline: true}.Format(field)
}

func Kept() ([]byte, error) {
	return protojson.MarshalOptions{EmitUnpopulated: true}.Marshal(&apipb.Method{Name: "m", ResponseStreaming: false})
}

func UnknownOptions(options protojson.MarshalOptions) ([]byte, error) {
	return options.Marshal(&apipb.Method{Name: "m", ResponseStreaming: false})
}

func Binary() ([]byte, error) {
	return proto.Marshal(&apipb.Method{Name: "m", ResponseStreaming: false})
}
