package workbench

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

var errLongLink = errors.New("this ciphertext is too long for a link; copy or download it instead")

// fragment returns the link to the page's state. The ciphertext is made afresh,
// because its box may hold the key, as a parcel does, or text around the armor.
func (p *Page) fragment(withKey, withCiphertext bool) (string, error) {
	v := url.Values{"mode": {string(p.mode)}}
	if p.mode == modes.Text && p.alphabet != "" {
		v.Set("alphabet", p.alphabet)
	}
	if p.mode == modes.Text && p.chars {
		v.Set("chars", "1")
	}
	if p.key.key == nil {
		return "", errors.New("mend the key to make a link")
	}
	if withKey {
		v.Set("key", p.key.key.String())
	}
	if withCiphertext && !p.given.empty() {
		c, err := p.linkCiphertext()
		if err != nil {
			return "", err
		}
		v.Set("c", c)
	}
	text := fragment.Encode(v)
	if len(text) > fragment.MaxLength {
		return "", errLongLink
	}
	return text, nil
}

func (p *Page) linkCiphertext() (string, error) {
	plain, encrypted := p.content(message), p.content(ciphertext)
	switch {
	case p.err != nil:
		return "", errors.New("there is no valid ciphertext to put in a link")
	case plain.form == overlong || encrypted.form == overlong:
		return "", errLongLink
	case p.mode == modes.Bytes:
		var out bytes.Buffer
		_, err := modes.Encrypt(&out, bytes.NewReader(plain.data), modes.Settings{Key: p.key.key, Mode: modes.Bytes})
		return base64.RawURLEncoding.EncodeToString(out.Bytes()), err
	}
	symbols, err := modes.ReadSymbols(encrypted.text, p.settings())
	return strings.ReplaceAll(cipher.FormatNumbers(symbols), " ", "."), err
}

// parseLink reads a fragment. It reports false for one that is not a share link.
func parseLink(text string) (in inputs, isLink bool, err error) {
	v, err := fragment.Parse(text)
	if v == nil {
		return in, false, err
	}
	in = inputs{
		keyText:  v.Get("key"),
		mode:     modes.Mode(v.Get("mode")),
		alphabet: v.Get("alphabet"),
		chars:    v.Has("chars"),
	}
	if _, known := modeHints[in.mode]; !known {
		return in, true, fragment.ErrDamaged
	}
	if !v.Has("c") {
		return in, true, nil
	}
	text = strings.ReplaceAll(v.Get("c"), ".", " ")
	if in.mode == modes.Bytes {
		text, err = armored(v.Get("c"))
		if err != nil {
			return in, true, fragment.ErrDamaged
		}
	}
	in.source = ciphertext
	in.given = textContent(text)
	return in, true, nil
}

// armored turns a link's container into the text that the Ciphertext box shows.
func armored(encoded string) (string, error) {
	container, err := base64.RawURLEncoding.DecodeString(encoded)
	if err != nil {
		return "", fmt.Errorf("reading the ciphertext: %w", err)
	}
	return cipher.Armor(container), nil
}
