package seal

import (
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/orthocipher/orthocipher/core/seal/passphrase"
)

// GeneratePassphrase returns a passphrase from [passphrase.Generate], which holds 96 random bits.
func GeneratePassphrase() string { return passphrase.Generate() }

// normalForms lists a passphrase, and then the other ways in which a device may have encoded
// the same letters. ASCII has no others.
func normalForms(typed string) []string {
	forms := []string{typed}
	for _, form := range []norm.Form{norm.NFC, norm.NFD, norm.NFKC, norm.NFKD} {
		if text := form.String(typed); !slices.Contains(forms, text) {
			forms = append(forms, text)
		}
	}
	return forms
}
