package hill

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/core/hill"
)

// A worksheet is always in A to Z. Its number, size and convention decide all of it, and printed sheets and links rely
// on that: a change to these lists, or to the order in which things are drawn, needs a new version of the link.
const sheetModulus = 26

var (
	sixLetters = strings.Fields(`ANCHOR BRIDGE CANDLE CASTLE DESERT FOREST GARDEN HARBOR ISLAND JUNGLE KETTLE LADDER
		MARKET MEADOW NEEDLE ORANGE PENCIL PLANET RABBIT SILVER SUMMER TEMPLE VALLEY WINDOW`)
	fourLetters = strings.Fields(`BIRD BOLT CORN DARK DUST FARM FILM FROG GOLD HAND HERB JUMP LAMP LAND MILK PARK
		POND RAIN ROAD SALT SHIP THIN WIND WOLF`)
)

// An exercise makes the questions of one worksheet.
type exercise struct {
	convention hill.Convention
	alphabet   *hill.Alphabet
	random     *rand.Rand
	key        *hill.Key

	// switchTo makes the button that is offered with an answer from another convention.
	switchTo func(hill.Convention) widget.Fix
}

func newExercise(number, size int, c hill.Convention, switchTo func(hill.Convention) widget.Fix) *exercise {
	e := &exercise{convention: c, random: rand.New(rand.NewPCG(uint64(number), uint64(size))), switchTo: switchTo}
	e.alphabet, _ = hill.Options{Convention: c}.Alphabet() // A to Z is valid
	e.key = e.drawKey(size)
	return e
}

// drawKey passes over a key that would leave a step with nothing to do, or hide the difference between conventions.
func (e *exercise) drawKey(size int) *hill.Key {
	for {
		key, _ := hill.RandomKey(e.random, sheetModulus, size) // the size was checked
		if key.Determinant() != 1 && key.String() != key.Transpose().String() {
			return key
		}
	}
}

func (e *exercise) shuffled(words []string) []string {
	words = slices.Clone(words)
	e.random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	return words
}

func (e *exercise) questions() []quiz.Question {
	words := e.shuffled(sixLetters)
	questions := []quiz.Question{
		e.askToEncrypt(words[0]),
		e.askForDeterminant(),
		e.askForReciprocal(),
		e.askForInverse(),
		e.askToDecrypt(e.key, words[1], "Decrypt %s, which was encrypted with $K$."),
		e.askForFactor(),
	}
	secret := e.drawKey(2)
	return append(questions,
		e.askForKey(secret),
		e.askToDecrypt(secret, words[2], "Decrypt %s, which was encrypted with that secret key."))
}

func cipherFor(key *hill.Key, c hill.Convention) *hill.Cipher {
	cipher, _ := hill.New(key.String(), hill.Options{Convention: c}) // a key's own text is valid
	return cipher
}

// wordQuestion asks for what work makes of a text, and foresees what it would make under each other convention.
func (e *exercise) wordQuestion(key *hill.Key, work func(*hill.Cipher) hill.Result) quiz.Question {
	byNumber := make([]int, sheetModulus)
	for i := range byNumber {
		byNumber[i] = i
	}
	q := quiz.Question{Read: quiz.Modulo(sheetModulus), Letters: e.alphabet.Text(byNumber)}
	for _, c := range []hill.Convention{{}, {Rows: true}, {FromOne: true}, {Rows: true, FromOne: true}} {
		answer := e.alphabet.Numbers(work(cipherFor(key, c)).Text)
		if c == e.convention {
			q.Answer = answer
		} else {
			q.Mistakes = append(q.Mistakes, e.mistake(answer, c))
		}
	}
	return q
}

func (e *exercise) mistake(answer []int, other hill.Convention) quiz.Mistake {
	remark := fmt.Sprintf("that is the answer with %v, and this sheet has %v", other, e.convention)
	return quiz.Mistake{Answer: answer, Remark: remark, Fixes: []widget.Fix{e.switchTo(other)}}
}

// blockWorking writes out the product of each block.
func (e *exercise) blockWorking(key *hill.Key, numbers []int) string {
	key = onColumns(key, e.convention)
	var sentences []string
	for block := range slices.Chunk(numbers, key.Size()) {
		var sums []string
		for i := range block {
			sums = append(sums, "$"+longhand(key, i, block)+"$")
		}
		sentences = append(sentences, fmt.Sprintf("%s is %s, and %s, which is %s.",
			e.alphabet.Text(block), spaced(block), strings.Join(sums, "; "), e.alphabet.Text(key.Apply(block))))
	}
	return strings.Join(sentences, " ")
}

func (e *exercise) askToEncrypt(word string) quiz.Question {
	q := e.wordQuestion(e.key, func(c *hill.Cipher) hill.Result { return c.Encrypt(word) })
	q.Text = fmt.Sprintf("Encrypt %s with $K$.", word)
	q.Hint = fmt.Sprintf("Cut the word into blocks of %d letters, write them as numbers, and work out ${%s}$ for each.",
		e.key.Size(), rule(e.convention))
	q.Working = fmt.Sprintf("$K$ is %s. ", inline(e.key.Rows())) + e.blockWorking(e.key, e.alphabet.Numbers(word))
	return q
}

func (e *exercise) askToDecrypt(key *hill.Key, word, text string) quiz.Question {
	encrypted := cipherFor(key, e.convention).Encrypt(word)
	q := e.wordQuestion(key, func(c *hill.Cipher) hill.Result {
		decrypted, _ := c.Decrypt(encrypted.Text) // it has whole blocks
		return decrypted
	})
	for i := range q.Mistakes {
		q.Mistakes[i].Fixes = nil // another convention's sheet has another ciphertext, so a switch would not help
	}
	q.Text = fmt.Sprintf(text, encrypted.Text)
	q.Hint = "Do as you would to encrypt, with the inverse in place of the key. The answer is an English word."
	q.Working = fmt.Sprintf("The inverse is %s. ", inline(key.Inverse().Rows())) +
		e.blockWorking(key.Inverse(), encrypted.Out)
	return q
}

func (e *exercise) askForDeterminant() quiz.Question {
	hint := determinantMethod(e.key.Size())
	return quiz.Question{
		Text: "What is the determinant of $K$, mod 26?", Answer: []int{e.key.Determinant()},
		Read: quiz.Modulo(sheetModulus), Hint: hint, Working: "$" + determinantWorking(e.key) + "$.",
	}
}

func (e *exercise) askForReciprocal() quiz.Question {
	return quiz.Question{
		Text: "What is the inverse of that determinant, mod 26?", Answer: []int{e.key.Inverse().Determinant()},
		Read:    quiz.Modulo(sheetModulus),
		Hint:    "Look for the multiple of the determinant that is 1 more than a multiple of 26.",
		Working: "$" + reciprocalCheck(e.key) + "$.",
	}
}

// inline writes a matrix for a sentence, with spaces at which a line does not break.
func inline(rows [][]int) string {
	return "(" + strings.NewReplacer("-", "−", " ", "\u00a0").Replace(writeRows(rows)) + ")"
}

func inverseWorking(key *hill.Key) string {
	return fmt.Sprintf("%d times the adjugate %s, which mod 26 is %s",
		key.Inverse().Determinant(), inline(adjugate(key)), inline(key.Inverse().Rows()))
}

func (e *exercise) askForInverse() quiz.Question {
	forgotten := quiz.Mistake{
		Answer: slices.Concat(e.key.Adjugate()...),
		Remark: "that is the adjugate; now multiply it by the determinant's inverse",
	}
	transposed := quiz.Mistake{
		Answer: slices.Concat(e.key.Inverse().Transpose().Rows()...),
		Remark: "that is the transpose of the inverse; the adjugate is the matrix of cofactors, transposed",
	}
	return quiz.Question{
		Text: "Find $K^{−1}$ mod 26, and write it row by row.", Answer: slices.Concat(e.key.Inverse().Rows()...),
		Read: quiz.Modulo(sheetModulus), Mistakes: []quiz.Mistake{forgotten, transposed}, Columns: e.key.Size(),
		Hint:    "Multiply the adjugate by the determinant's inverse.",
		Working: "The inverse is " + inverseWorking(e.key) + ".",
	}
}

func (e *exercise) askForFactor() quiz.Question {
	wanted := []int{2, 13}[e.random.IntN(2)]
	for {
		entry := func() int { return 1 + e.random.IntN(sheetModulus-1) }
		rows := [][]int{{entry(), entry()}, {entry(), entry()}}
		_, err := hill.NewKey(sheetModulus, rows)
		if singular, ok := errors.AsType[*hill.SingularError](err); !ok || singular.Factor != wanted {
			continue
		}
		working, value := crossDifference(rows)
		return quiz.Question{
			Text: fmt.Sprintf("The matrix %s cannot be a key. Which prime divides both its determinant and 26?",
				inline(rows)),
			Answer: []int{wanted}, Read: quiz.Whole, Hint: "Find the determinant, and try the two primes of 26.",
			Working: fmt.Sprintf("$%s=%s$, which is a multiple of %d.", working, reduction(value, sheetModulus), wanted),
		}
	}
}

// askForKey sets a known-plaintext attack, on a word whose two blocks make an invertible matrix.
func (e *exercise) askForKey(secret *hill.Key) quiz.Question {
	var word string
	var plain *hill.Key
	for _, word = range e.shuffled(fourLetters) {
		plain, _ = hill.NewKey(sheetModulus, slices.Collect(slices.Chunk(e.alphabet.Numbers(word), 2)))
		if plain != nil {
			break
		}
	}
	encrypted := cipherFor(secret, e.convention).Encrypt(word)
	cipher, _ := hill.NewKey(sheetModulus, slices.Collect(slices.Chunk(encrypted.Out, 2))) // a key keeps it invertible
	blocks, solution := "rows", "K=M^{−1}C"
	if !e.convention.Rows {
		blocks, solution = "columns", "K=CM^{−1}"
		plain, cipher = plain.Transpose(), cipher.Transpose()
	}
	other := hill.Convention{Rows: !e.convention.Rows, FromOne: e.convention.FromOne}
	transposed := e.mistake(slices.Concat(secret.Transpose().Rows()...), other)
	transposed.Fixes = nil // as in askToDecrypt
	return quiz.Question{
		Text:   fmt.Sprintf("A secret 2×2 key takes %s to %s. Find it, and write it row by row.", word, encrypted.Text),
		Answer: slices.Concat(secret.Rows()...), Read: quiz.Modulo(sheetModulus), Mistakes: []quiz.Mistake{transposed},
		Columns: secret.Size(),
		Hint: fmt.Sprintf("Make the word's blocks the %s of a matrix $M$, and the ciphertext's those of $C$. Then ${%s}$.",
			blocks, solution),
		Working: fmt.Sprintf("With blocks as %s, $M$ is %s and $C$ is %s. The determinant of $M$ is $%s$, "+
			"so $M^{−1}$ is %s. Then ${%s}$.",
			blocks, inline(plain.Rows()), inline(cipher.Rows()), determinantWorking(plain), inverseWorking(plain), solution),
	}
}
