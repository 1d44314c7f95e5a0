package hill

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/core/hill"
)

var conventions = []hill.Convention{{}, {Rows: true}, {FromOne: true}, {Rows: true, FromOne: true}}

// Each answer is checked against the words of its question, as a student has them.
func TestSheetsHaveRightAnswersAndNeverChange(t *testing.T) {
	all := sha256.New()
	for number := 1; number <= 50; number++ {
		for _, c := range conventions {
			e := newExercise(number, 2+number%2, c, New().switchTo)
			q := e.questions()
			word := func(question, index int) string { return strings.Trim(strings.Fields(q[question].Text)[index], ".,") }
			answer := func(question int) string { return e.alphabet.Text(q[question].Answer) }
			encrypt := func(key, text string) string {
				cipher, err := hill.New(key, hill.Options{Convention: c})
				if err != nil {
					t.Fatal(err)
				}
				return cipher.Encrypt(text).Text
			}
			key, inverse, secret := e.key.String(), spaced(q[3].Answer), spaced(q[6].Answer)
			var m [4]int
			_, err := fmt.Sscanf(q[5].Text, "The matrix (%d %d; %d %d)", &m[0], &m[1], &m[2], &m[3])
			checks := []bool{
				encrypt(key, word(0, 1)) == answer(0),
				q[1].Answer[0] == e.key.Determinant(),
				q[1].Answer[0]*q[2].Answer[0]%26 == 1,
				encrypt(inverse, answer(0)) == word(0, 1),
				encrypt(key, answer(4)) == word(4, 1),
				err == nil && (m[0]*m[3]-m[1]*m[2])%q[5].Answer[0] == 0 && (m[0]*m[3]-m[1]*m[2])%26 != 0,
				encrypt(secret, word(6, 5)) == word(6, 7),
				encrypt(secret, answer(7)) == word(7, 1),
			}
			if wrong := slices.Index(checks, false); wrong >= 0 {
				t.Errorf("sheet %d with %v: %s %v", number, c, q[wrong].Text, q[wrong].Answer)
			}
			for _, question := range q {
				_, _ = fmt.Fprint(all, question.Answer)
			}
		}
	}
	if got := fmt.Sprintf("%.8x", all.Sum(nil)); got != "18ec4b13b3663b4d" {
		t.Errorf("the answers' digest is %s, so sheets that were printed or linked to have changed", got)
	}
}

func submit(b *uitest.Browser, question int, text string) {
	id := fmt.Sprint("answer-", question)
	b.Type(id, text)
	b.Fire(id, "keydown", ui.Event{Key: "Enter"})
}

func TestAnswering(t *testing.T) {
	p := New()
	b := uitest.Open(t, p, Path)
	b.Check("Worksheet", true)
	first := p.sheet.questions[0]
	word := func(numbers []int) string { return strings.ToLower(p.sheet.exercise.alphabet.Text(numbers)) }
	submit(b, 1, "abc")
	b.WantText("The answer has 6 letters, and this has 3.")
	submit(b, 1, word(first.Answer))
	submit(b, 5, spaced(p.sheet.questions[4].Answer))
	b.WantText("2 of 8 right.")
	submit(b, 4, writeRows(adjugate(p.sheet.exercise.key)))
	b.WantText("That is the adjugate")

	b.Type("sheet-number", "")
	b.WantText("A sheet's number is from 1 to 9999.")
	b.Type("sheet-number", "2")
	inRows := word(p.sheet.questions[0].Mistakes[0].Answer)
	submit(b, 1, inRows)
	b.Click("Switch to rows, A = 0")
	submit(b, 1, inRows)
	b.WantText("1 of 8 right.")
	b.Check("Columns", true)
	b.Type("sheet-number", "1")
	b.WantText("2 of 8 right.")

	wantNoText(t, b, "Answers: ")
	b.Click("Print the answers")
	b.WantText("Answers: the Hill cipher")
}

func TestSheetsCountFromOneAndPartRows(t *testing.T) {
	p := New()
	b := uitest.Open(t, p, Path)
	b.Check("Worksheet", true)
	for question, want := range map[int]string{1: "letter 3.", 4: "row 2, column 1.", 7: "row 2, column 1."} {
		answer := slices.Clone(p.sheet.questions[question-1].Answer)
		answer[2]++
		submit(b, question, spaced(answer))
		b.WantText("look again at " + want)
		b.Type(fmt.Sprint("answer-", question), "")
	}
	key := p.sheet.exercise.key
	b.Click("Print the answers")
	b.WantText("row by row." + key.Inverse().String())

	b.Check("Cipher", true)
	b.Type("key", inline(key.Rows()))
	b.WantText("Finding the inverse")
}
