package cli

import (
	"errors"
	"fmt"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

type keygenCommand struct {
	Field string `default:"256" placeholder:"Q" help:"The number of elements: a prime power from 4 to 65537, such as 89, 3^5 or 256 (the default)."`
}

func (c *keygenCommand) Run() error {
	f, err := parseField(c.Field)
	if err != nil {
		return err
	}
	key, err := cipher.GenerateKey(f)
	if err != nil {
		return err
	}
	_, err = fmt.Println(key)
	return err
}

// parseField reads a field's order in any way that a key can give it.
func parseField(text string) (*field.Field, error) {
	key, err := cipher.ParseKey("t=1 r=1 q=" + text)
	if err != nil {
		return nil, fmt.Errorf("--field: %w", errors.Unwrap(err))
	}
	return key.Field(), nil
}
