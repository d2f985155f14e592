package nulljson

const null = "null"

func isNull(data []byte) bool { return string(trimSpace(data)) == null }

// trimSpace removes what JSON counts as white space.
func trimSpace(data []byte) []byte {
	for len(data) > 0 && isSpace(data[0]) {
		data = data[1:]
	}
	for len(data) > 0 && isSpace(data[len(data)-1]) {
		data = data[:len(data)-1]
	}
	return data
}

func isSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\t' || c == '\r' || c == '\n') }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
