package configured

import "strconv"

var backend func([]byte, any) error

// Read is named in the decoders setting, and ReadOther is not.
func Read(data []byte, into any) error { return backend(data, into) }

func ReadOther(data []byte, into any) error { return backend(data, into) }

type Count int

func (c *Count) UnmarshalJSON(data []byte) error { // want `strconv.Atoi is handed ""`
	var text string
	if err := Read(data, &text); err != nil {
		return err
	}
	n, err := strconv.Atoi(text)
	*c = Count(n)
	return err
}

type Size int

func (s *Size) UnmarshalJSON(data []byte) error {
	var text string
	if err := ReadOther(data, &text); err != nil {
		return err
	}
	n, err := strconv.Atoi(text)
	*s = Size(n)
	return err
}

type Box struct {
	Count Count `json:"count"`
	Size  Size  `json:"size"`
}

func Open(data []byte) (box Box, err error) {
	err = Read(data, &box)
	return box, err
}
