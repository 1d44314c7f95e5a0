package spreadsheet

import (
	"encoding/csv"
	"strings"
	"unicode"
)

// A Row is a row of a table that has something in it.
type Row struct {
	Line  int // where it starts, from 1
	Cells []string
}

// Read splits a table into rows, at whichever of tabs, semicolons, bars and commas it uses.
// It skips empty rows, and tidies each cell.
func Read(text string) (rows []Row, separator rune) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "").Replace(text)
	first, rest, _ := strings.Cut(text, "\n")
	// Excel takes a first line such as "sep=;" for an instruction.
	if named, ok := strings.CutPrefix(strings.Trim(first, `"`), "sep="); ok && len(named) == 1 {
		return split("\n"+rest, rune(named[0])), rune(named[0])
	}
	most := -1
	for _, candidate := range "\t;|," {
		table := split(text, candidate)
		divided := 0
		for _, row := range table {
			if len(row.Cells) > 1 {
				divided++
			}
		}
		if divided > most {
			most = divided
			rows, separator = table, candidate
		}
	}
	return rows, separator
}

func split(text string, separator rune) (rows []Row) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = separator
	r.FieldsPerRecord = -1
	r.LazyQuotes = true
	r.TrimLeadingSpace = separator != '\t'
	for {
		cells, err := r.Read()
		if err != nil { // with lazy quotes, that is the end
			return rows
		}
		for i, cell := range cells {
			cells[i] = tidy(cell)
		}
		if strings.Join(cells, "") != "" {
			line, _ := r.FieldPos(0)
			rows = append(rows, Row{line, cells})
		}
	}
}

// tidy evens out spaces, and drops the marks that keep a cell as text: ="007" and '007.
// It keeps a line break, which shows a quote that was never closed.
func tidy(cell string) string {
	cell = strings.Join(strings.FieldsFunc(strings.TrimSpace(cell), func(c rune) bool {
		return unicode.IsSpace(c) && c != '\n' || c == '\u200b'
	}), " ")
	if inner, ok := strings.CutPrefix(cell, `="`); ok {
		return strings.TrimSuffix(inner, `"`)
	}
	if len(cell) > 1 && cell[0] == '\'' && !unicode.IsLetter([]rune(cell)[1]) {
		return cell[1:]
	}
	return cell
}

// Western reads bytes as Windows-1252, in which Excel saves plain CSV in western Europe and the
// Americas. Bytes do not tell one code page from another, so the user must choose this.
func Western(data []byte) string {
	from0x80 := []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")
	text := make([]rune, len(data))
	for i, b := range data {
		text[i] = rune(b)
		if b >= 0x80 && b < 0xA0 {
			text[i] = from0x80[b-0x80]
		}
	}
	return string(text)
}
