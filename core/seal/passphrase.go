package seal

import "github.com/orthocipher/orthocipher/core/seal/passphrase"

// GeneratePassphrase returns a passphrase from [passphrase.Generate], which holds 96 random bits.
func GeneratePassphrase() string { return passphrase.Generate() }
