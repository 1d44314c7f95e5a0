// Package spreadsheet reads tables as spreadsheets save and copy them, and writes CSV that they
// read back unchanged.
package spreadsheet

import (
	"strconv"
	"strings"
	"time"
	"unicode"
)

// CSV joins rows of finished cells, as UTF-8 with a byte-order mark and CRLF. A cell that holds a
// user's text must come from [Text] or [Identifier].
func CSV(rows [][]string) []byte {
	b := []byte("\ufeff")
	for _, row := range rows {
		b = append(b, strings.Join(row, ",")+"\r\n"...)
	}
	return b
}

// Text quotes a name. Quotes alone do not stop a spreadsheet from reading a formula, a number, a
// date or a truth value, so whatever could be one gets an apostrophe. Always quoting, and coming
// first in the row, keeps it one cell where the separator is a semicolon.
func Text(name string) string {
	if name == "" {
		return ""
	}
	first := []rune(name)[0]
	word := strings.ToLower(strings.TrimRightFunc(name, func(c rune) bool { return !unicode.IsLetter(c) }))
	const months = " january february march april may june july august september october november december"
	couldBeDate := len(word) >= 3 && strings.Contains(months, " "+word) && strings.ContainsAny(name, "0123456789")
	if !unicode.IsLetter(first) || couldBeDate || word == "true" || word == "false" {
		name = "'" + name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}

// Identifier is [Text] for a student number. One that a spreadsheet shows unchanged as a number is
// left bare, so that it matches the same number in a register.
func Identifier(id string) string {
	const mostDigits = 11 // with more, Excel shows and saves 1.23457E+11
	if len(id) <= mostDigits && !strings.HasPrefix(id, "0") && strings.Trim(id, "0123456789") == "" {
		return id
	}
	return Text(id)
}

// Time writes a moment in the device's time zone, or nothing for the zero time.
func Time(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Local().Format(time.DateTime)
}

// NumberIf writes a number, or leaves the cell empty.
func NumberIf(filled bool, n int) string {
	if !filled {
		return ""
	}
	return strconv.Itoa(n)
}
