package learn

import (
	"fmt"

	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// A block of up to wholeBlock symbols is worked whole. A longer one has shortBlock symbols and
// then zeros, so that it can still be done by hand.
const (
	wholeBlock = 9
	shortBlock = 5
)

// given returns how many symbols of a block the questions deal with.
func (l *lesson) given() int {
	if l.q <= wholeBlock {
		return l.q
	}
	return shortBlock
}

// drawBlock returns a block whose sum is neither 0 nor 1, so that there is something to divide by.
func (d drawing) drawBlock() []field.Elem {
	block := make([]field.Elem, d.q)
	for i := range d.given() {
		block[i] = field.Elem(d.random.Uint64() % uint64(d.q))
	}
	if sum, _ := d.sums(block); sum <= 1 {
		block[0] = d.f.Add(block[0], d.f.Sub(d.draw(), sum))
	}
	return block
}

// list writes symbols so that they stay together.
func list(symbols []field.Elem) string { return `$"` + cipher.FormatNumbers(symbols) + `"$` }

func (l *lesson) writeBlock(block []field.Elem) string {
	if l.given() < l.q {
		return list(block[:l.given()]) + " and then zeros"
	}
	return list(block)
}

func (l *lesson) askForBlock(answer []field.Elem, text, hint, working string) quiz.Question {
	if l.given() < l.q {
		text += fmt.Sprintf(" Give the first %d symbols.", l.given())
	}
	return quiz.Question{
		Text: text, Answer: ints(answer[:l.given()]), Read: quiz.InField(l.f), Hint: hint, Working: working,
	}
}

func (d drawing) encryptABlock() quiz.Question {
	plain := d.drawBlock()
	encrypted, _ := d.key.Encrypt(plain) // it is one whole block
	s0, s1 := d.sums(plain)
	return d.askForBlock(encrypted,
		fmt.Sprintf("Encrypt the block %s.", d.writeBlock(plain)),
		fmt.Sprintf("List the $z_i$, and find the two sums. You should get $S_0=%d$.", s0),
		fmt.Sprintf("The $z_i$ are %s, so $S_0=%d$ and $S_1=%d$. Then $C_i=%dM_i+%[3]d−%[2]dz_i$.",
			list(d.z[:d.given()]), s0, s1, d.r))
}

func (d drawing) decryptABlock() quiz.Question {
	encrypted := d.drawBlock()
	plain, _ := d.key.Decrypt(encrypted) // it is one whole block
	total, weighted := d.sums(encrypted)
	s0, s1 := d.sums(plain)
	return d.askForBlock(plain,
		fmt.Sprintf("Decrypt the ciphertext %s.", d.writeBlock(encrypted)),
		fmt.Sprintf("To divide by $r$, multiply by %d. You should get $S_0=%d$.", d.f.Inv(d.r), s0),
		fmt.Sprintf("$∑C_i=%d$ and $∑z_iC_i=%d$. The inverse of $r$ is %d, so $S_0=%d$ and $S_1=%d$. "+
			"Then $M_i=%[3]d(C_i−%[5]d+%[4]dz_i)$.", total, weighted, d.f.Inv(d.r), s0, s1))
}

// drawKey returns a key whose r is not the reader's.
func (d drawing) drawKey(mostT int) *cipher.Key {
	t := 1 + int(d.random.Uint64()%uint64(mostT))
	r := d.draw()
	for r == d.r {
		r = d.draw()
	}
	key, _ := cipher.NewKey(d.f, t, r) // both are in range
	return key
}

// breakABlock asks for the r, and then the t, of a key that is not the sheet's.
func (d drawing) breakABlock() []quiz.Question {
	const largestT = 5 // so that it can be found by trying
	mostT := min(matrix.MaxT(d.f), largestT)
	key := d.drawKey(mostT)
	plain := d.drawBlock()
	encrypted, _ := key.Encrypt(plain)
	k, _ := d.leakOf(plain, encrypted) // a drawn block's S0 is not 0

	ciphertext := "the ciphertext " + list(encrypted)
	if d.given() < d.q {
		ciphertext = fmt.Sprintf("a ciphertext with $∑C_i=%d$, $C_0=%d$ and $C_%d=%d$",
			k.total, encrypted[0], k.g, encrypted[k.g])
	}
	known := fmt.Sprintf("the block %s has %s", d.writeBlock(plain), ciphertext)
	forR := d.ask(k.r,
		fmt.Sprintf("Break it. %s, %s. What is that key's $r$?", d.underUnknownKey(), known),
		"Add up the block, add up the ciphertext, and divide.",
		fmt.Sprintf("$S_0=%d$ and $∑C_i=%d$, so $r=%[2]d/%[1]d=%[3]d$.", k.s0, k.total, k.r))
	forT := d.askForT(k, fmt.Sprintf("Under that same key, %s. What is its $t$?", known))
	if mostT < matrix.MaxT(d.f) {
		forT.Text += fmt.Sprintf(" It is at most %d.", mostT)
	}
	forR.Long, forT.Long = true, true
	forT.Hint = fmt.Sprintf("Use the $r$ that you found to get $S_1$, and then $z_%d$.", k.g)
	forT.Working = fmt.Sprintf("$S_1=%d−%d·%d=%d$, and $%s$. Then %s",
		encrypted[0], k.r, plain[0], k.s1, k.zWorking(plain, encrypted), forT.Working)
	return []quiz.Question{forR, forT}
}
