package cli

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"
)

// The bytes that a terminal in raw mode sends for some keys.
const (
	ctrlC     = 0x03
	ctrlD     = 0x04
	ctrlH     = 0x08 // Backspace, on some terminals
	ctrlU     = 0x15
	ctrlW     = 0x17
	backspace = 0x7f
)

var errNoPassphrase = errors.New("no passphrase was given")

// keystrokes are all the bytes that were typed at a prompt, without the final Enter.
type keystrokes string

// readKeystrokes reads a byte at a time, so as not to take the answer to the next prompt.
func readKeystrokes(in io.Reader) (keystrokes, error) {
	var keys []byte
	for key := make([]byte, 1); ; keys = append(keys, key[0]) {
		_, err := io.ReadFull(in, key)
		switch {
		case errors.Is(err, io.EOF):
			return "", errNoPassphrase
		case err != nil:
			return "", err
		case key[0] == ctrlC, key[0] == ctrlD && keystrokes(keys).passphrase() == "":
			return "", errNoPassphrase
		case key[0] == '\r', key[0] == '\n':
			return keystrokes(keys), nil
		}
	}
}

// passphrase keeps every byte, but for the keys that erase: Backspace takes back a
// character, Ctrl+W a word, and Ctrl+U everything.
func (k keystrokes) passphrase() string {
	var line []byte
	for _, key := range []byte(k) {
		switch key {
		case backspace, ctrlH:
			_, size := utf8.DecodeLastRune(line) // one byte, if it is not UTF-8
			line = line[:len(line)-size]
		case ctrlW:
			line = bytes.TrimRight(line, " ")
			line = line[:bytes.LastIndexByte(line, ' ')+1]
		case ctrlU:
			line = line[:0]
		default:
			line = append(line, key)
		}
	}
	return string(line)
}

// lineEdited returns what the line editor of package term makes of the keystrokes.
// The first release asked with that editor, so this is the passphrase of files that it
// sealed. The editor obeys arrow keys, and drops tabs and bytes that are not UTF-8.
func (k keystrokes) lineEdited() string {
	// After a bad byte the editor lags by up to three keys, and within an escape sequence it
	// ignores Enter until ~ or a letter. These extra keys end both, and never join the line.
	const enter = "\r~\r\r\r\r"
	editor := term.NewTerminal(replay{strings.NewReader(string(k) + enter)}, "")
	line, _ := editor.ReadPassword("") // where it fails, nothing was sealed
	return line
}

// A replay feeds the line editor a byte at a time, as the first release did.
type replay struct{ keys io.Reader }

func (r replay) Read(p []byte) (int, error) {
	if len(p) == 0 { // an endless escape sequence has filled the editor's buffer
		return 0, io.ErrShortBuffer
	}
	return r.keys.Read(p[:1])
}

func (replay) Write(p []byte) (int, error) { return len(p), nil }
