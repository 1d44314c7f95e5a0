package challenge

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// A Card is a question, set out for a screen or for paper. Its prose has formulas between
// $ signs, and never holds a user's text: that is in facts and cells alone.
type Card struct {
	Task   string // prose
	Facts  []Fact
	Table  []Row
	Method []string // formulas, in the order of use
	Aside  string   // prose that goes with the method
	Steps  []Step

	// Lettered says that the solver needs the alphabet's numbers.
	Lettered bool
}

// A Fact is something given, as text that must be shown unchanged.
type Fact struct {
	Name, Value string

	Copy   bool // it is worth copying into another page
	Break  bool // it is a ciphertext on which Break gives a clue, and not the answer
	Matrix bool // the value is the four entries of a 2×2 matrix, row by row
}

// A Row has a formula for its name, and a cell for each place of a block.
type Row struct {
	Name  string
	Cells []string
}

// A Line is one step of a worked solution.
type Line struct {
	Text     string // prose
	Formulas []string
	Facts    []Fact

	// The line is about the Table's last row or, if there are any, about some Places in it.
	Table  []Row
	Places []int
}

// Card sets the question out.
func (q Question) Card() Card { return q.Kind.recipe().card(q) }

// Solution works the variant through. It gives nil if the answers are not known.
func (v Variant) Solution() []Line {
	if len(v.Answers) != len(v.Card().Steps) {
		return nil
	}
	return v.Kind.recipe().work(v)
}

// Arithmetic says where the question's equations hold: "modulo 7" or "in GF(9)".
func (q Question) Arithmetic() string {
	if q.Field != nil && q.Field.Degree() > 1 {
		return "in " + q.Field.String()
	}
	return "modulo " + strconv.Itoa(q.modulus())
}

func (q Question) fieldFact() Fact {
	if q.Field.Degree() > 1 {
		return Fact{Name: "Field", Value: fmt.Sprintf("%v, P=%v", q.Field, q.Field.Poly())}
	}
	return Fact{Name: "Field", Value: q.Field.String()}
}

func (q Question) alphabetFact() Fact {
	if q.Alphabet == "" {
		return Fact{Name: "Alphabet", Value: "code points"}
	}
	return Fact{Name: "Alphabet", Value: q.Alphabet, Copy: true}
}

func (q Question) ciphertextFact() Fact {
	return Fact{Name: "Ciphertext", Value: spaced(q.Ciphertexts[0]), Copy: true}
}

func numberRow(name string, numbers []int) Row { return Row{name, strings.Fields(spaced(numbers))} }

func placeRow(places int) Row {
	row := Row{Name: "i"}
	for i := range places {
		row.Cells = append(row.Cells, strconv.Itoa(i))
	}
	return row
}

func (q Question) letterRow(symbols []int) Row {
	row := Row{Name: `"Text"`}
	for _, symbol := range symbols {
		row.Cells = append(row.Cells, Visible(string(q.letter(symbol))))
	}
	return row
}

// Visible puts a sign in place of each character that would not show.
func Visible(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == ' ':
			return '␣'
		case !unicode.IsGraphic(c):
			return '·'
		}
		return c
	}, text)
}
