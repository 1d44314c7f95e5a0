package modes_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

func TestDecodeText(t *testing.T) {
	for i, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		data, _ := e.NewEncoder().Bytes([]byte("Привет é 🙂\r\nb\r\n\r\n"))
		text, notes, err := modes.DecodeText(data)
		if unmarked := i >= 6; err != nil || text != "Привет é 🙂\nb\n" || (len(notes) == 1) != unmarked {
			t.Errorf("%v: %q, %q, %v", e, text, notes, err)
		}
	}
	if text, _, err := modes.DecodeText([]byte("a\x00bcd")); text != "a\x00bcd" || err != nil {
		t.Errorf("a NUL in UTF-8: %q, %v", text, err)
	}
	for data, cause := range map[string]string{
		"a\ncaf\xe9": "0xE9 in line 2", "\xff\xfea": "UTF-16LE", "\xfe\xff\xd8\x00\x00a": "UTF-16BE",
	} {
		if _, _, err := modes.DecodeText([]byte(data)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: %v", data, err)
		}
	}
}

func FuzzDecodeText(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00=\xd8B\xde"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _, err := modes.DecodeText(data); err == nil && !utf8.ValidString(text) {
			t.Fatalf("%q decodes to %q", data, text)
		}
	})
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, strings.Repeat("A", len(p))), nil }

func TestEndlessInputIsRefused(t *testing.T) {
	key, _ := cipher.ParseKey("89 2 5")
	_, err := modes.Encrypt(io.Discard, endless{}, modes.Settings{Key: key, Mode: modes.Text})
	if err == nil || !strings.Contains(err.Error(), "8 MiB") {
		t.Error(err)
	}
	_, err = modes.Decrypt(io.Discard, endless{}, modes.Settings{Key: key, Mode: modes.Bytes})
	if !errors.Is(err, cipher.ErrNotContainer) {
		t.Error(err)
	}
}
