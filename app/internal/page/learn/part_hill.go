package learn

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"sync"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/hill"
)

// The first part is the same for every reader: a textbook's word under a textbook's key.
const hillWord = "HELP"

var hillKey = sync.OnceValue(func() *hill.Key {
	key, _ := hill.NewKey(len(letters), [][]int{{3, 3}, {2, 5}}) // its determinant is 9
	return key
})

// hillPath is the address of the page that is all about Hill's cipher.
const hillPath = "hill/"

// hillExample returns a link that has that page decrypt the lesson's word. docs/formats.md describes such links.
func hillExample() string {
	var ciphertext string
	for block := range slices.Chunk(numbersOf(hillWord), hillKey().Size()) {
		ciphertext += wordOf(hillKey().Apply(block))
	}
	return hillPath + "#" + fragment.Encode(url.Values{"part": {"cipher"}, "key": {hillKey().String()}, "c": {ciphertext}})
}

func numbersOf(word string) (numbers []int) {
	for _, letter := range word {
		numbers = append(numbers, int(letter-'A'))
	}
	return numbers
}

func wordOf(numbers []int) (word string) {
	for _, n := range numbers {
		word += letters[n : n+1]
	}
	return word
}

// inverseModulo returns the inverse of a modulo n, or 0 if it has none.
func inverseModulo(a, n int) int {
	for b := range n {
		if a*b%n == 1 {
			return b
		}
	}
	return 0
}

func (p *Page) word() view {
	const start, added = 'T' - 'A', 10
	end := (start + added) % len(letters)
	var alphabet g.Group
	for n, letter := range letters {
		mark := stepper.MarkIf(strings.ContainsRune(hillWord, letter), false)
		if p.revealed() && n == end {
			mark = stepper.Now
		}
		alphabet = append(alphabet, h.Li(h.Class(string(mark)), h.B(g.Text(string(letter))), g.Textf(" %d", n)))
	}
	spelled := stepper.Row{Name: `"word"`, Cell: func(i int) stepper.Cell { return stepper.Cell{Text: hillWord[i : i+1]} }}
	return view{
		text: g.Group{
			w.Prose("A cipher turns a message into something else, by a rule that depends on a secret key. " +
				"To compute with a word, we number its letters."),
			w.Prose("After Z we start again at A. So we keep only the remainder on division by 26: we work mod 26."),
		},
		figure: g.Group{
			h.Ul(h.Class("alphabet"), w.Untranslated(), alphabet),
			stepper.Strip(len(hillWord), 0, spelled, stepper.Numbers(`"numbers"`, numbersOf(hillWord))),
		},
		question: quiz.Question{
			Text:    fmt.Sprintf("T is %d. What is $%[1]d+%d$ mod 26?", start, added),
			Answer:  []int{end},
			Read:    quiz.Modulo(len(letters)),
			Hint:    "Add as usual, and then take away 26.",
			Working: fmt.Sprintf("$%d−26=%d$, so ten letters after T comes %c.", start+added, end, letters[end]),
		},
	}
}

func (p *Page) hill() view {
	key := hillKey()
	plain := numbersOf(hillWord)
	first, second := wordOf(key.Apply(plain[:2])), wordOf(key.Apply(plain[2:]))
	return view{
		text: g.Group{
			w.Prose("Hill's cipher takes a block of two letters, here %s, as a column $M$. "+
				"The key is a matrix $K$. Rows and columns count from 0.", hillWord[:2]),
			w.Prose("To encrypt is to multiply. The result, $C=KM$, is the ciphertext."),
		},
		product: &stepper.Product{
			Ring: stepper.Modulo(len(letters)), Matrix: "K", Column: "M", Result: "C", Entry: key.At, In: plain[:2],
		},
		conclusion: g.Group{
			w.Prose("So %s becomes %s. In the same way %s becomes %s, and %s is sent as %s.",
				hillWord[:2], first, hillWord[2:], second, hillWord, first+second),
			w.Prose("Each letter of the ciphertext depends on both letters of its block."),
			h.P(p.pageLink(hillPath, "Try Hill's cipher with your own word and key")),
		},
	}
}

func (p *Page) undo() view {
	key := hillKey()
	a, b, c, d := key.At(0, 0), key.At(0, 1), key.At(1, 0), key.At(1, 1)
	determinant, inverse := key.Determinant(), key.Inverse().Determinant()
	encrypted := key.Apply(numbersOf(hillWord[:2]))
	decrypted := key.Inverse().Apply(encrypted)
	swapped := blocks(fmt.Sprintf("%dK^{−1}", determinant), [2][2]string{
		{fmt.Sprint(d), fmt.Sprint("−", b)},
		{fmt.Sprint("−", c), fmt.Sprint(a)},
	})
	return view{
		text: g.Group{
			w.Prose("To decrypt is to multiply by $K^{−1}$. The usual formula swaps the diagonal, negates the rest, "+
				"and divides by the determinant, $%d·%d−%d·%d=%d$.", a, d, b, c, determinant),
			w.Prose("Mod 26 there are no fractions. To divide by %d, we multiply by its inverse.", determinant),
		},
		figure: stepper.Side(square("K", 2, key.At), swapped),
		question: quiz.Question{
			Text:    fmt.Sprintf("A number times its inverse is 1. What is the inverse of %d mod 26?", determinant),
			Answer:  []int{inverse},
			Read:    quiz.Modulo(len(letters)),
			Hint:    fmt.Sprintf("Look for a multiple of %d that is 1 more than a multiple of 26.", determinant),
			Working: fmt.Sprintf("$%d·%d=%d$, which is 1 mod 26.", inverse, determinant, inverse*determinant),
		},
		conclusion: g.Group{
			stepper.Side(square("K^{−1}", 2, key.Inverse().At), column("C", encrypted), column("K^{−1}C", decrypted)),
			w.Prose("That is %s again.", wordOf(decrypted)),
			h.P(p.pageLink(hillExample(), "See all the working, and try larger keys")),
		},
	}
}

// inverses is a row with the inverse of each number from 1, modulo n.
func inverses(n int) stepper.Row {
	return stepper.Row{Name: fmt.Sprintf(`"inverse mod %d"`, n), Cell: func(i int) stepper.Cell {
		if inverse := inverseModulo(i+1, n); inverse != 0 {
			return stepper.Number(inverse, stepper.Plain)
		}
		return stepper.Cell{Text: "–", Mark: stepper.Line}
	}}
}

func (p *Page) prime() view {
	const modulus, asked = 7, 3
	inverse := inverseModulo(asked, modulus)
	counting := stepper.Counting(`"number"`, 1)
	return view{
		text: g.Group{
			w.Prose("Mod 26, every multiple of 2 is even, so none is 1. The number 2 has no inverse, " +
				"and a key whose determinant is 2 cannot be undone."),
			w.Prose("The same goes for any number that shares a factor with 26."),
		},
		figure: g.Group{
			stepper.Strip(modulus+1, 0, counting, inverses(len(letters))),
			stepper.Strip(modulus-1, 0, counting, inverses(modulus).With(asked-1, p.secret(field.Elem(inverse)))),
		},
		question: quiz.Question{
			Text:    fmt.Sprintf("%d is a prime. What is the inverse of %d mod %[1]d?", modulus, asked),
			Answer:  []int{inverse},
			Read:    quiz.Modulo(modulus),
			Hint:    fmt.Sprintf("Go through the multiples of %d until one leaves the remainder 1.", asked),
			Working: fmt.Sprintf("$%d·%d=%d$, which is 1 mod %d.", asked, inverse, asked*inverse, modulus),
		},
		conclusion: w.Prose("A prime shares no factor with the numbers from 1 up to one below it. " +
			"So mod a prime, every number but 0 has an inverse."),
	}
}

func (p *Page) dividing() view {
	const divisor = 3
	dividend := field.Elem(5)
	if p.q <= 5 {
		dividend = 2
	}
	quotient := p.divide(dividend, divisor)
	products := stepper.Grid{Name: `"the products"`, Rows: p.q, Cols: p.q, AtRow: divisor, AtCol: int(quotient)}
	products.Cell = func(i, j int) stepper.Cell {
		return stepper.Number(p.ring.Mul(i, j), stepper.MarkIf(i == divisor, p.revealed() && j == int(quotient)))
	}
	ours := w.Prose("From here on we work in %v, the field with %d elements. "+
		"It is the numbers 0 to %d, mod the prime $p=%[2]d$.",
		p.f, p.q, p.q-1)
	if !p.isPrime() {
		ours = w.Prose("From here on we work in %v, the field with %d elements, numbered 0 to %d. "+
			"It is not arithmetic mod %[2]d, but with polynomials, modulo one called $P$. "+
			"Take the side path before you go on.", p.f, p.q, p.q-1)
	}
	return view{
		text: g.Group{
			w.Prose("A field is a set of elements that we can add, subtract, multiply, " +
				"and divide by anything but 0, with the usual rules."),
			ours,
		},
		figure: stepper.Side(products),
		question: p.ask(quotient,
			fmt.Sprintf("What is $%d/%d$ %s?", dividend, divisor, p.ring.Name),
			fmt.Sprintf("Look for %d in row %d of the table. Which column is it in?", dividend, divisor),
			fmt.Sprintf("$%d·%d=%d$ %s.", divisor, quotient, dividend, p.ring.Name)),
		sides: []string{"elements"},
	}
}
