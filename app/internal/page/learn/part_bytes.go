package learn

import (
	"fmt"

	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
)

// inBits is a row with the bits of a byte. Its name is a formula, or "" for the byte alone.
func inBits(name string, b int, mark stepper.Mark) stepper.Row {
	if name != "" {
		name += "="
	}
	cell := func(place int) stepper.Cell { return stepper.Number(b>>(7-place)&1, mark) }
	return stepper.Row{Name: fmt.Sprintf(`{%s"%02x"}`, name, b), Cell: cell}
}

func (p *Page) bytesAsElements() view {
	ring := aesRing()
	a, b := standardColumn[0], standardColumn[1]
	sum := fmt.Sprintf(`"%02x"+"%02x"`, a, b)
	return view{
		text: g.Group{
			w.Prose("AES is a standard cipher, used all over the internet. It works on bytes: lists of eight bits, " +
				"each 0 or 1. Four bits are written as one digit, 0 to 9 and then a to f."),
			w.Prose("Bytes add bit by bit, mod 2, with no carry."),
		},
		figure: stepper.Strip(8, 0,
			inBits("", a, stepper.Plain), inBits("", b, stepper.Plain), inBits(sum, ring.Add(a, b), stepper.Line)),
		question: quiz.Question{
			Text:    fmt.Sprintf("What is the byte %02x added to itself?", a),
			Answer:  []int{ring.Add(a, a)},
			Read:    quiz.Whole,
			Hint:    "Each place is $0+0$ or $1+1$, mod 2.",
			Working: "Any byte plus itself is 0, so this is not arithmetic mod 256.",
		},
		conclusion: g.Group{
			w.Prose("To multiply by 02, shift left, and add 1b if a 1 falls off. Other products follow from that."),
			stepper.Strip(8, 0, inBits(fmt.Sprintf(`"02"·"%02x"`, a), ring.Mul(2, a), stepper.Line)),
			w.Prose("This makes a field: GF(256), with the polynomial $P$ that programmers write as 0x11B."),
		},
		sides: []string{"elements"},
	}
}

// renderSumInBits shows how a step of MixColumns adds its term to the running sum.
func (c bytes4) renderSumInBits(step int) g.Node {
	ring := aesRing()
	i, j := step/len(c), step%len(c)
	before := 0
	for k := range j {
		before = ring.Add(before, ring.Mul(mixEntry(i, k), c[k]))
	}
	term := ring.Mul(mixEntry(i, j), c[j])
	return stepper.Strip(8, 0,
		inBits(`"so far"`, before, stepper.Plain),
		inBits(`"term"`, term, stepper.Plain),
		inBits(`"sum"`, ring.Add(before, term), stepper.Line))
}
