package learn

import (
	"slices"

	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
)

// A slide is one screen of the lesson, with one idea on it.
type slide struct {
	id    string // for links, so it never changes
	title string
	view  func(*Page) view
}

// A part is a run of slides. Those of the main path follow each other; a side path leads back
// to where the reader left the main path.
type part struct {
	name   string
	side   bool
	slides []slide
}

func outline() []part {
	return []part{
		{name: "Hill's cipher", slides: []slide{
			{"word", "A word as numbers", (*Page).word},
			{"hill", "A matrix mixes them", (*Page).hill},
			{"undo", "Undoing it needs an inverse", (*Page).undo},
			{"prime", "Why we want a prime", (*Page).prime},
			{"field", "A field lets us divide", (*Page).dividing},
		}},
		{name: "The matrix", slides: []slide{
			{"z", "From the key to a list, z", (*Page).powersOfElements},
			{"a", "From z to a matrix, A", (*Page).differences},
			{"w", "From A to W", (*Page).diagonal},
		}},
		{name: "The cipher", slides: []slide{
			{"encrypt", "Encrypting", (*Page).encrypt},
			{"transpose", "The transpose nearly undoes it", (*Page).transpose},
			{"decrypt", "Decrypting", (*Page).decrypt},
		}},
		{name: "Why it works", slides: []slide{
			{"sums", "Adding up the list z", (*Page).vanishingSums},
			{"rows", "Multiplying two rows of A", (*Page).rows},
			{"weight", "Only the diagonal is left", (*Page).onlyTheDiagonal},
		}},
		{name: "The shortcut", slides: []slide{
			{"two-sums", "A sees only two sums of the message", (*Page).twoSums},
			{"shortcut", "Encrypting without the matrix", (*Page).shortcut},
		}},
		{name: "Break it", slides: []slide{
			{"leak", "The shortcut gives r away", (*Page).leakR},
			{"leak-z", "Then it gives z away", (*Page).leakZ},
			{"leak-t", "And z gives t", (*Page).leakT},
			{"keys", "Or just try every key", (*Page).everyKey},
		}},
		{name: "On to AES", slides: []slide{
			{"bytes", "Bytes make a field too", (*Page).bytesAsElements},
			{"three", "One idea in three ciphers", (*Page).sideBySide},
			{"mixcolumns", "MixColumns, with real bytes", (*Page).mixColumns},
			{"flip", "One bit spreads", (*Page).flip},
			{"linear", "The flaw of every matrix", (*Page).linear},
			{"sbox", "The S-box spoils the sum", (*Page).spoiled},
			{"aes", "What AES does differently", (*Page).moral},
		}},
		{name: "Practice", slides: []slide{{"practice", "Practice", (*Page).practise}}},

		{name: "Larger fields", side: true, slides: []slide{
			{"elements", "Elements as polynomials", (*Page).elements},
			{"adding", "Adding elements", (*Page).adding},
			{"tables", "Multiplying elements", (*Page).multiplying},
			{"polynomials", "Choosing the polynomial P", (*Page).polynomials},
		}},
		{name: "Euclid's algorithm", side: true, slides: []slide{
			{"euclid", "Finding an inverse, by Euclid's algorithm", (*Page).euclid},
		}},
		{name: "Why the sums vanish", side: true, slides: []slide{
			{"powers", "Why the sums vanish", (*Page).powerSums},
			{"bad-t", "The values of t that fail", (*Page).badT},
		}},
		{name: "Why r is not 0", side: true, slides: []slide{{"bad-r", "When r is 0", (*Page).badR}}},
		{name: "Other matrices", side: true, slides: []slide{
			{"double", "Twice the size, and any weight", (*Page).double},
			{"kronecker", "Larger still, with a Hadamard matrix", (*Page).kronecker},
		}},
		{name: "The paper", side: true, slides: []slide{
			{"example", "The paper's example", (*Page).paperExample},
			{"readings", "Where we read the paper differently: keys", (*Page).readingsOfKeys},
			{"readings-2", "Where we read the paper differently: the rest", (*Page).otherReadings},
		}},
	}
}

// A place is a slide, and the part that it is in.
type place struct {
	slide
	part *part
}

func (p place) first() bool { return p.id == p.part.slides[0].id }

func (p place) last() bool { return p.id == p.part.slides[len(p.part.slides)-1].id }

// places lists every slide, with the main path first.
func places(parts []part) (all []place) {
	for i := range parts {
		for _, s := range parts[i].slides {
			all = append(all, place{s, &parts[i]})
		}
	}
	return all
}

// A view is what a slide shows at the present step.
type view struct {
	text, figure g.Node

	// wide puts the figure under the text, for the whole width.
	wide bool

	// A question is asked at an even step, and answered at the next. The conclusion appears then,
	// or at the last step of a slide that asks nothing.
	question   quiz.Question
	conclusion g.Node

	// product is a multiplication to step through.
	product *stepper.Product
	after   g.Node // goes under its tables

	// steps is how many there are, on a slide whose product or question does not settle that.
	steps int

	// sides are the ids of the first slides of the side paths to offer.
	sides []string
}

func (v view) asks() bool { return v.question.Text != "" }

// stops returns the steps that Next and Back go to.
func (v view) stops() []int {
	if v.product != nil {
		return v.product.Stops()
	}
	stops := []int{0}
	for step := 1; step < v.steps || step == 1 && v.asks(); step++ {
		stops = append(stops, step)
	}
	return stops
}

func (v view) lastStep() int { return slices.Max(v.stops()) }
