package classroom

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/task/numeral"
)

const maxNickname = 24

// ParseNickname tidies the spaces of a nickname, and refuses one that could pass
// for the teacher or disturb the text around it.
func ParseNickname(text string) (string, error) {
	tooLong := fmt.Errorf("a nickname has at most %d characters", maxNickname)
	if len(text) > 1000 {
		return "", tooLong
	}
	name := strings.Join(strings.Fields(strings.Trim(text, "\ufeff\u200b")), " ")
	switch {
	case utf8.RuneCountInString(name) > maxNickname:
		return "", tooLong
	case strings.ContainsFunc(name, unfit):
		return "", errors.New("a nickname cannot have invisible or control characters")
	case skeleton(name) == "":
		return "", errors.New("type a nickname")
	case strings.TrimFunc(skeleton(name), func(c rune) bool { return !unicode.IsLetter(c) }) == "teacher":
		return "", errors.New("that nickname is the teacher's; choose another")
	}
	return name, nil
}

// joiner reports the invisible characters that Persian, Indic scripts and emoji need.
func joiner(c rune) bool { return c == '\u200c' || c == '\u200d' || '\ufe00' <= c && c <= '\ufe0f' }

func unfit(c rune) bool {
	const blanks = "\u115f\u1160\u2800\u3164\uffa0\ufffd"
	return unicode.IsControl(c) || unicode.Is(unicode.Cf, c) && !joiner(c) || strings.ContainsRune(blanks, c)
}

// skeleton is equal for nicknames that differ only in case, spaces and joiners.
func skeleton(name string) string {
	return strings.Map(func(c rune) rune {
		if c == ' ' || joiner(c) {
			return -1
		}
		return unicode.ToLower(unicode.ToUpper(c))
	}, name)
}

// ParseStudentNumber tidies a student number, which may be empty and may have letters.
func ParseStudentNumber(text string) (string, error) {
	const longest = 40
	number := numeral.Narrow(strings.TrimSpace(text))
	if len(number) > longest || strings.ContainsFunc(number, unfit) {
		return "", fmt.Errorf("a student number is at most %d letters and digits", longest)
	}
	return number, nil
}
