package modes

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// An EncodingError reports input that is not in a Unicode encoding. Legacy code
// pages cannot be told apart by their bytes, so none is guessed.
type EncodingError struct{ detail string }

func (e *EncodingError) Error() string { return e.detail }

// A wideEncoding is a form of UTF-16 or UTF-32.
type wideEncoding struct {
	name  string
	mark  string
	size  int
	order binary.ByteOrder
}

// UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own.
var wideEncodings = []wideEncoding{
	{"UTF-32LE", "\xff\xfe\x00\x00", 4, binary.LittleEndian},
	{"UTF-32BE", "\x00\x00\xfe\xff", 4, binary.BigEndian},
	{"UTF-16LE", "\xff\xfe", 2, binary.LittleEndian},
	{"UTF-16BE", "\xfe\xff", 2, binary.BigEndian},
}

// DecodeText reads UTF-8, UTF-16 or UTF-32. It drops a byte-order mark, turns
// CRLF into LF, and drops one final line end.
func DecodeText(data []byte) (text string, notes []string, err error) {
	text, notes, err = decodeUnicode(data)
	text = strings.ReplaceAll(strings.TrimPrefix(text, "\ufeff"), "\r\n", "\n")
	if strings.HasSuffix(text, "\n") || strings.HasSuffix(text, "\r") {
		text = text[:len(text)-1]
	}
	return text, notes, err
}

func decodeUnicode(data []byte) (text string, notes []string, err error) {
	for _, e := range wideEncodings {
		if bytes.HasPrefix(data, []byte(e.mark)) {
			text, err = e.decode(data)
			return text, nil, err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		for _, e := range wideEncodings {
			if text, err := e.decode(data); err == nil && mostlyAlphabetic(text) {
				return text, []string{"the input has no byte-order mark, and was read as " + e.name}, nil
			}
		}
	}
	for at := 0; at < len(data); {
		c, size := utf8.DecodeRune(data[at:])
		if c == utf8.RuneError && size == 1 {
			return "", nil, &EncodingError{fmt.Sprintf(
				"the input is not UTF-8 or UTF-16: byte 0x%02X in line %d suggests Windows-1252 (Latin-1), "+
					"another legacy encoding, or binary data",
				data[at], 1+bytes.Count(data[:at], []byte("\n")))}
		}
		at += size
	}
	return string(data), nil, nil
}

// mostlyAlphabetic reports whether text is printable, and mainly below U+0900,
// where the alphabets from Latin to Arabic lie. Bytes read in the wrong width or
// order are not.
func mostlyAlphabetic(text string) bool {
	low, all := 0, 0
	for _, c := range text {
		all++
		if Unprintable(c) {
			return false
		} else if c < 0x900 {
			low++
		}
	}
	return 2*low > all
}

func (e wideEncoding) decode(data []byte) (string, error) {
	text := make([]byte, 0, len(data)/e.size)
	for at := 0; at < len(data); at += e.size {
		c := rune(-1)
		switch rest := data[at:]; {
		case len(rest) < e.size:
		case e.size == 4:
			c = rune(e.order.Uint32(rest))
		default:
			c = rune(e.order.Uint16(rest))
			if utf16.IsSurrogate(c) && len(rest) >= 4 {
				if pair := utf16.DecodeRune(c, rune(e.order.Uint16(rest[2:]))); pair != utf8.RuneError {
					c = pair
					at = at + 2
				}
			}
		}
		if !utf8.ValidRune(c) {
			return "", &EncodingError{fmt.Sprintf("the input starts as %s, but is not valid at byte %d", e.name, at)}
		}
		text = utf8.AppendRune(text, c)
	}
	return string(text), nil
}
