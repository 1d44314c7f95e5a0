package cli

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/construct"
	"github.com/orthocipher/orthocipher/internal/task/sealed"
)

type keygenCommand struct {
	Field    *string `xor:"kind" placeholder:"Q" help:"${keygen_field}"`
	Identity bool    `xor:"kind" help:"${keygen_identity}"`
	Output   string  `short:"o" placeholder:"OUT" help:"Write to this new file, which only you can read."`
}

func (c *keygenCommand) Run() error {
	if c.Identity {
		return c.writeIdentity()
	}
	order := "256"
	if c.Field != nil {
		order = *c.Field
	}
	f, err := construct.ParseField(order, "")
	if err != nil {
		return err
	}
	key, err := cipher.GenerateKey(f)
	if err != nil {
		return err
	}
	return c.write(fmt.Sprintln(key), "key.txt")
}

func (c *keygenCommand) writeIdentity() error {
	identity, publicKey, err := sealed.NewIdentity(time.Now())
	if err != nil {
		return err
	}
	if err := c.write(identity, "identity.txt"); err != nil {
		return err
	}
	note("keep the identity secret, and give others its public key: %s", publicKey)
	return nil
}

// write takes the name for when the output is a folder. There is no --force, since all that is
// sealed for an identity would be lost with it.
func (c *keygenCommand) write(text, name string) error {
	out, err := createOutput(c.Output, false, privateFile)
	if err == nil {
		defer out.discard()
		_, err = io.WriteString(out, text)
	}
	if err == nil {
		err = out.commit(name)
	}
	if path, exists := errors.AsType[existsError](err); exists {
		return fmt.Errorf("%q exists, and keygen never replaces a file", string(path))
	}
	return err
}
