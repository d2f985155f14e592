package configured

var backend func([]byte, any) error

// Read and ReadFresh are named in the decoders setting, and ReadOther is not.
func Read(data []byte, into any) error { return backend(data, into) }

func ReadOther(data []byte, into any) error { return backend(data, into) }

func ReadFresh[T any](data []byte, into *T) error {
	*into = *new(T)
	return backend(data, into)
}

func All[T any](records [][]byte) (all []T) {
	var v, other, fresh T
	for _, record := range records {
		Read(record, &v) // want `v is reused, so v keeps the previous record's members`
		ReadOther(record, &other)
		ReadFresh(record, &fresh)
		all = append(all, v, other, fresh)
	}
	return all
}
