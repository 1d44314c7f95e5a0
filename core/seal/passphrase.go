package seal

import "github.com/orthocipher/orthocipher/internal/agefile"

// GeneratePassphrase returns six made-up words that can be read aloud, such as
// "bakot-rimus-dofan-zupil-gosav-mitur". They hold 96 bits from crypto/rand.
func GeneratePassphrase() string { return agefile.GeneratePassphrase() }
