package sealed

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"

	"filippo.io/age"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// ErrSealedIdentity reports an identity file that has a passphrase of its own.
var ErrSealedIdentity = errors.New("this is a sealed file; if the identity is inside, open that first")

const (
	publicPrefix = "AGE1"
	secretPrefix = "AGE-SECRET-KEY-"
	pluginPrefix = "AGE-PLUGIN-"

	// maxRecipients is the most that age reads in a header.
	maxRecipients = 1024
)

// NewIdentity returns an X25519 identity, as the file that age-keygen would write, and its public key.
func NewIdentity(now time.Time) (file, publicKey string, err error) {
	identity, err := age.GenerateX25519Identity()
	if err != nil {
		return "", "", err
	}
	publicKey = identity.Recipient().String()
	return fmt.Sprintf("# created: %s\n# public key: %s\n%s\n", now.Format(time.RFC3339), publicKey, identity),
		publicKey, nil
}

// keyWords splits a text into what may be keys. It leaves out comments, and the quotes, labels
// and invisible characters that come along when a key is copied.
func keyWords(text string) (words []string) {
	separates := func(c rune) bool {
		return unicode.IsSpace(c) || unicode.Is(unicode.Cf, c) || strings.ContainsRune(",;\"'`“”‘’<>", c)
	}
	for _, line := range strings.FieldsFunc(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
		line, _, _ = strings.Cut(line, "#")
		if strings.HasPrefix(strings.ToLower(strings.TrimSpace(line)), "public key:") {
			_, line, _ = strings.Cut(line, ":")
		}
		words = append(words, strings.FieldsFunc(line, separates)...)
	}
	return words
}

// ParseRecipients reads one or more public keys. Its errors never quote the text, which
// could be a secret given by mistake.
func ParseRecipients(text string) (recipients []age.Recipient, err error) {
	if strings.Contains(strings.ToUpper(text), secretPrefix) {
		return nil, errors.New("this is an identity, which must stay secret; give its public key, which starts with age1")
	}
	words := keyWords(text)
	switch {
	case len(words) == 0:
		return nil, errors.New("give a public key, which starts with age1")
	case len(words) > maxRecipients:
		return nil, fmt.Errorf("a file can be sealed for at most %d public keys", maxRecipients)
	}
	for i, word := range words {
		parsed, err := age.ParseRecipients(strings.NewReader(strings.ToLower(word)))
		if err != nil {
			return nil, fmt.Errorf("%s %s", nth(i, len(words)), notPublic(strings.ToUpper(word)))
		}
		recipients = append(recipients, parsed...)
	}
	return recipients, nil
}

func nth(index, count int) string {
	if count == 1 {
		return "this"
	}
	return fmt.Sprint("entry ", index+1)
}

func notPublic(word string) string {
	// Bech32 has no 1 after its prefix, and a plugin's prefix is age1 and its name.
	_, afterName, named := strings.Cut(strings.TrimPrefix(word, publicPrefix), "1")
	switch {
	case strings.HasPrefix(word, "SSH-"):
		return "is an SSH key, which Orthocipher cannot use; age can"
	case !strings.HasPrefix(word, publicPrefix):
		return "is not a public key, which starts with age1"
	case named && len(afterName) >= 58 && !strings.HasPrefix(word, "AGE1PQ1"): // 58 letters hold 32 bytes and a check
		return "is the key of an age plugin, which Orthocipher cannot use; age can"
	}
	return "has a wrong, missing or extra character; copy the public key again"
}

// ParseIdentities reads an identity file, in any Unicode encoding. Its errors never quote it.
func ParseIdentities(file []byte) (identities []age.Identity, err error) {
	if seal.Recognize(file) {
		return nil, ErrSealedIdentity
	}
	text, _, err := modes.DecodeText(file)
	if err != nil { // a comment in a legacy code page does no harm, since keys are ASCII
		text = string(file)
	}
	if strings.Contains(text, "PRIVATE KEY-----") {
		return nil, errors.New("this is an SSH or PEM key, which Orthocipher cannot use; " + identityHint)
	}
	problem := errors.New("this holds no identity; " + identityHint)
	for _, word := range keyWords(strings.ToUpper(text)) {
		switch {
		case strings.HasPrefix(word, secretPrefix):
			parsed, err := age.ParseIdentities(strings.NewReader(word))
			if err != nil {
				return nil, errors.New("the identity has a wrong, missing or extra character")
			}
			identities = append(identities, parsed...)
		case strings.HasPrefix(word, pluginPrefix):
			problem = errors.New("this is the identity of an age plugin, which Orthocipher cannot use; age can")
		case strings.HasPrefix(word, publicPrefix):
			problem = errors.New("this is a public key, which can only seal; " + identityHint)
		}
	}
	if len(identities) == 0 {
		return nil, problem
	}
	return identities, nil
}

const identityHint = "an identity starts with AGE-SECRET-KEY-1"
