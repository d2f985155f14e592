package parse

import (
	"errors"
	"strconv"
	"strings"
)

func Cents(text string) (int, error) { return strconv.Atoi(strings.TrimPrefix(text, "$")) }

func Name(text string) (string, error) {
	if text == "" {
		return "", errors.New("a name is required")
	}
	return text, nil
}

func Optional(data []byte) (int, error) {
	if string(data) == "null" {
		return 0, nil
	}
	return strconv.Atoi(string(data))
}
