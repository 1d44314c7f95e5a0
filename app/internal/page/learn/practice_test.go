package learn

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

func TestASheetFromVersion1AsksTheSame(t *testing.T) {
	want := []string{"$2+5$", "$5·3$", "inverse of 2 ", "$z_4$", "$W_{4,2}$"}
	for n, q := range seven.lesson().questions("42")[:len(want)] {
		if !strings.Contains(q.Text, want[n]) {
			t.Errorf("question %d is %q", n+1, q.Text)
		}
	}
}

func TestAWrongAnswerGetsAHintAndAnotherTry(t *testing.T) {
	b := openLink(t, "practice", 0)
	b.Click("2")
	b.Type("answer", "2")
	b.Click("Check")
	b.WantText("Not yet. Work it out as usual, and keep the remainder on division by 7.")
	if onScreen, _, _ := strings.Cut(b.Text(), "Worksheet"); strings.Contains(onScreen, "which leaves") {
		t.Error("a wrong answer revealed the right one")
	}
	b.Type("answer", "15")
	b.Click("Check")
	b.WantText("Right: 15 is 1 mod 7. As integers it is 15, which leaves 1 mod 7.")
	b.WantText("2 ✓")
	b.Type("seed", "43")
	if strings.Contains(b.Text(), "Right") || strings.Contains(b.Text(), "5·3") {
		t.Error("another sheet has the same question, or its answer")
	}
}

// quoted returns the lists of numbers in a question.
func quoted(l *lesson, text string) (blocks [][]field.Elem) {
	for i, part := range strings.Split(text, `"`) {
		if i%2 == 1 {
			symbols, _ := cipher.ParseNumbers(l.f, part)
			blocks = append(blocks, l.block(symbols))
		}
	}
	return blocks
}

// The answers are checked from the questions' own words, with the whole matrix and a search of the keys.
func TestBlockQuestionsHaveOneRightAnswer(t *testing.T) {
	times := func(m *matrix.Matrix, block []field.Elem) (out []int) {
		in, _ := matrix.New(m.Field(), len(block), 1, func(i, _ int) field.Elem { return block[i] })
		product, _ := m.Mul(in)
		for i := range block {
			out = append(out, int(product.At(i, 0)))
		}
		return out
	}
	for _, q := range []int{4, 5, 7, 8, 9} {
		l := lessonFor(t, q, 1, 3)
		for seed := range 20 {
			questions := l.questions(fmt.Sprint(seed))[8:]
			if got := times(l.w, quoted(l, questions[0].Text)[0]); !slices.Equal(got, questions[0].Answer) {
				t.Errorf("%v: %s %v", l.key, questions[0].Text, questions[0].Answer)
			}
			decrypted, _ := cipher.ParseNumbers(l.f, fmt.Sprint(questions[1].Answer))
			if !slices.Equal(times(l.w, decrypted), ints(quoted(l, questions[1].Text)[0])) {
				t.Errorf("%v: %s %v", l.key, questions[1].Text, questions[1].Answer)
			}
			var fitting []int
			known := quoted(l, questions[2].Text)
			for n := range matrix.MaxT(l.f) * (q - 1) {
				exponent, r := n/(q-1)+1, n%(q-1)+1
				if m, _ := matrix.W(l.f, exponent, field.Elem(r)); slices.Equal(times(m, known[0]), ints(known[1])) {
					fitting = append(fitting, r, exponent)
				}
			}
			if !slices.Equal(fitting, slices.Concat(questions[2].Answer, questions[3].Answer)) {
				t.Errorf("%v: %s The r and t that fit: %v", l.key, questions[2].Text, fitting)
			}
		}
	}
}

func TestEveryQuestionTakesItsAnswer(t *testing.T) {
	for _, c := range oddCases {
		p, b := openWith(t, c[0], c[1])
		for n, q := range p.questions(p.seed) {
			goTo(p, b, "practice", 2*n)
			b.Type("answer", strings.Trim(fmt.Sprint(q.Answer), "[]"))
			b.Click("Check")
			if !strings.Contains(b.Text(), "Right.") || strings.ContainsAny(b.Text()+q.Hint, "%") {
				t.Errorf("%s, sheet %s: %s", c[0], p.seed, b.Text())
			}
		}
	}
}

func TestQuestionsAndAnswersPrintSeparately(t *testing.T) {
	p, b := openWith(t, nine.key, "")
	goTo(p, b, "practice", 0)
	b.Click("Print the answers")
	b.Click("Print the questions")
	_, answers, _ := strings.Cut(b.Printed[0], "Answers: ")
	_, questions, _ := strings.Cut(b.Printed[1], "Worksheet: ")
	for _, want := range []string{"Name", "P=x2+2x+2", "with the same P", "Encrypt the", "Decrypt the", "Break it"} {
		if !strings.Contains(questions, want) {
			t.Errorf("the worksheet lacks %q: %s", want, questions)
		}
	}
	const working = "For every row it is the weight"
	if strings.Contains(questions, working) || !strings.Contains(answers, working) || strings.Contains(answers, "Name") {
		t.Errorf("printed %q", b.Printed)
	}
}
