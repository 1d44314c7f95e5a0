package cli

import (
	"fmt"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/construct"
)

type keygenCommand struct {
	Field string `default:"256" placeholder:"Q" help:"${keygen_field}"`
}

func (c *keygenCommand) Run() error {
	f, err := construct.ParseField(c.Field, "")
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
