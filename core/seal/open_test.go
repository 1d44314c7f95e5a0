package seal_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"filippo.io/age"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/core/seal/lock"
)

func parse(data []byte) *seal.File { return must(seal.Parse(bytes.NewReader(data))) }

func container(opts cipher.Options) []byte {
	var out bytes.Buffer
	w := must(cipher.NewWriter(&out, must(cipher.ParseKey("p=7 t=2 r=3")), opts))
	must(0, w.Close())
	return out.Bytes()
}

func TestWhatIsNoBinaryParcelIsTheResult(t *testing.T) {
	parcel := container(cipher.Options{Parcel: true})
	for i, inner := range [][]byte{
		nil, []byte("hello"), fieldtest.Bytes(200_000, 1), parcel[:20], container(cipher.Options{}),
		[]byte("See this:\n" + cipher.Armor(parcel)),
	} {
		if got := must(io.ReadAll(must(parse(wrap(cheap(), inner)).Open(passphrase)))); !bytes.Equal(got, inner) {
			t.Errorf("case %d opened as %.40q", i, got)
		}
	}
}

func TestSecretsCanBeTriedInTurnOnAPipe(t *testing.T) {
	mine, yours := must(age.GenerateX25519Identity()), must(age.GenerateX25519Identity())
	plain := fieldtest.Bytes(200_000, 2)
	for _, opts := range []seal.Options{{Name: "a"}, {Armor: true, Plain: true}} {
		var data bytes.Buffer
		w := must(seal.NewWriterFor(&data, []age.Recipient{yours.Recipient(), mine.Recipient()}, opts))
		must(w.Write(plain))
		must(0, w.Close())
		file := must(seal.Parse(iotest.HalfReader(&data)))
		if _, err := file.Open(passphrase); !errors.Is(err, seal.ErrNeedsIdentity) {
			t.Errorf("with a passphrase: %v", err)
		}
		if _, err := file.OpenWith(must(age.GenerateX25519Identity())); !errors.Is(err, seal.ErrIdentity) {
			t.Errorf("with a stranger's identity: %v", err)
		}
		contents := must(file.OpenWith(mine))
		if !bytes.Equal(must(io.ReadAll(contents)), plain) || contents.Name != opts.Name {
			t.Errorf("%+v: the contents changed", opts)
		}
	}
	if _, err := parse(cheaplySealed(nil)).OpenWith(mine); !errors.Is(err, seal.ErrNeedsPassphrase) {
		t.Errorf("an identity for a passphrase: %v", err)
	}
}

// The first release sealed with whichever form was typed.
func TestAnyNormalFormOpensAnOlderFile(t *testing.T) {
	const composed, decomposed = "caf\u00e9", "cafe\u0301"
	for _, c := range []struct{ stored, typed string }{
		{composed, decomposed}, {decomposed, composed}, {composed + decomposed, composed + decomposed},
		{"abc" + composed, "ａｂｃ" + decomposed},
	} {
		recipient := must(age.NewScryptRecipient(c.stored))
		recipient.SetWorkFactor(2)
		file := parse(wrap(recipient, nil))
		if _, err := file.Open("cafe"); !errors.Is(err, seal.ErrPassphrase) {
			t.Errorf("without the accent: %v", err)
		}
		if _, err := file.Open(c.typed); err != nil {
			t.Errorf("%+q does not open %+q: %v", c.typed, c.stored, err)
		}
	}
}

// A foreignKey writes a stanza of its type.
type foreignKey string

func (k foreignKey) Wrap([]byte) ([]*age.Stanza, error) { return []*age.Stanza{{Type: string(k)}}, nil }

func TestAKindOfKeyThatWeLackIsNamed(t *testing.T) {
	for kind, want := range map[foreignKey]string{"ssh-rsa": "an SSH key (ssh-rsa)", "novel": `"novel"`} {
		_, err := seal.Parse(bytes.NewReader(wrap(kind, nil)))
		if !errors.Is(err, lock.ErrKind) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", kind, err)
		}
	}
}

func TestPowerShellsRedirectionIsNamed(t *testing.T) {
	asText := func(data []byte) []byte {
		return bytes.ReplaceAll(must(charmap.CodePage437.NewDecoder().Bytes(data)), []byte("\n"), []byte("\r\n"))
	}
	widen := func(data []byte) []byte {
		return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(asText(data)))
	}
	data := cheaplySealed(nil)
	_, fromContainer := cipher.NewReader(bytes.NewReader(widen(container(cipher.Options{}))), nil)
	failures := []error{fromContainer}
	for _, changed := range [][]byte{widen(data), asText(data), slices.Concat([]byte("\ufeff"), asText(data))} {
		_, fromOpening := open(changed, passphrase)
		_, fromLock := lock.Read(changed)
		failures = append(failures, fromOpening, fromLock)
		if !seal.Recognize(changed) {
			t.Errorf("%.20q is not taken for a sealed file", changed)
		}
	}
	for i, err := range failures {
		if !errors.Is(err, cipher.ErrDamaged) || !strings.Contains(err.Error(), "PowerShell") {
			t.Errorf("case %d: %v", i, err)
		}
	}
}
