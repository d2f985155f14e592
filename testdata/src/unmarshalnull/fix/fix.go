package fix

import "strconv"

func number(data []byte) error {
	_, err := strconv.Atoi(string(data))
	return err
}

type Count int

func (c *Count) UnmarshalJSON(raw []byte) error { // want `Count.UnmarshalJSON fails`
	// This comment belongs to the next line.
	return number(raw)
}

type Short int

func (s *Short) UnmarshalJSON(b []byte) error { return number(b) } // want `Short.UnmarshalJSON fails`
