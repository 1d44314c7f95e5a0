package challenge

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// These challenges take several uses of the app's other pages, or some thought.

const orderLetters = "0123456789:.-"

// payment draws an order such as 48213:1507.25, which fills a block of GF(13).
func (d *dice) payment() string {
	return fmt.Sprintf("%d:%d.%d", d.between(10_000, 99_999), d.between(1000, 9999), d.between(10, 99))
}

func dealForge(d *dice) (Variant, []string) {
	key := d.key(13)
	q := Question{Kind: Forge, Field: key.Field(), Alphabet: orderLetters, Place: d.between(6, 9), To: 9}
	a, target := q.number(d.payment(), 13), q.number(d.payment(), 13)
	q.From = target[q.Place]
	if degenerate(sums(key, a)) || a[q.Place] == 9 || q.From > 7 {
		return Variant{}, nil
	}
	b := slices.Clone(a)
	b[q.Place]++
	q.Known = [][]int{a, b}
	q.Ciphertexts = [][]int{encrypt(key, a), encrypt(key, b), encrypt(key, target)}
	target[q.Place] = q.To
	answers := []string{spaced(q.difference()), spaced(encrypt(key, target))}
	return Variant{q, answers}, answers
}

// difference returns the second ciphertext less the first.
func (q Question) difference() []int {
	d := make([]int, q.modulus())
	for i := range d {
		d[i] = int(q.Field.Sub(field.Elem(q.Ciphertexts[1][i]), field.Elem(q.Ciphertexts[0][i])))
	}
	return d
}

func forgeCard(q Question) Card {
	n := q.modulus()
	example := fmt.Sprintf("%d numbers", n)
	return Card{
		Task: fmt.Sprintf("Three payment orders were encrypted under one key, %s. You can read the first two. "+
			"The third has the digit %d at place %d, counting from 0. Without the key, forge a ciphertext "+
			"that has a %d there and is otherwise the same order.", q.Arithmetic(), q.From, q.Place, q.To),
		Facts: []Fact{
			{Name: "Order A", Value: q.spell(q.Known[0])},
			{Name: "encrypts to A", Value: spaced(q.Ciphertexts[0]), Copy: true},
			{Name: "Order B", Value: q.spell(q.Known[1])},
			{Name: "encrypts to B", Value: spaced(q.Ciphertexts[1]), Copy: true},
			{Name: "The third, C", Value: spaced(q.Ciphertexts[2]), Copy: true}, q.alphabetFact(),
		},
		Aside: "The cipher is linear: a difference of ciphertexts is the ciphertext of the difference.",
		Steps: []Step{q.listStep("B − A", "B−A", example, 3, n), q.listStep("The forgery", "", example, 7, n)},
	}
}

func workForge(v Variant) []Line {
	f := v.Field
	difference := v.difference()
	times := f.Sub(field.Elem(v.To), field.Elem(v.From))
	var shift, forged []int
	for i, d := range difference {
		shift = append(shift, int(f.Mul(times, field.Elem(d))))
		forged = append(forged, int(f.Add(field.Elem(v.Ciphertexts[2][i]), field.Elem(shift[i]))))
	}
	shiftRow := numberRow(fmt.Sprintf("%dD", times), shift)
	return []Line{{
		Text:   fmt.Sprintf("The two orders differ only at place %d, and there by 1.", v.Place),
		Table:  v.table(Row{`"Order A"`, v.letterRow(v.Known[0]).Cells}, Row{`"Order B"`, v.letterRow(v.Known[1]).Cells}),
		Places: []int{v.Place},
	}, {
		Text:  "So adding $D=B−A$ to any ciphertext under this key adds 1 at that place of its message.",
		Table: v.table(numberRow("A", v.Ciphertexts[0]), numberRow("B", v.Ciphertexts[1]), numberRow("D", difference)),
	}, {
		Text:  fmt.Sprintf("From %d to %d is %d more.", v.From, v.To, times),
		Table: v.table(numberRow("D", difference), shiftRow),
	}, {
		Text:  "Add that to the third ciphertext. Nothing in the cipher shows that it was changed.",
		Table: v.table(numberRow("C", v.Ciphertexts[2]), shiftRow, numberRow(`"Sum"`, forged)),
		Facts: []Fact{{Name: "The forgery", Value: spaced(forged)}},
	}}
}

// appointment draws a message for GF(29), and returns its block.
func (d *dice) appointment() []int {
	return Question{Alphabet: twentyNineLetters}.number(d.phrase(orders, spots, hours), 29)
}

func dealRestore(d *dice) (Variant, []string) {
	key := d.key(29)
	block := d.appointment()
	q := Question{Kind: Restore, Field: key.Field(), Alphabet: twentyNineLetters, Key: key, Place: d.between(1, 20)}
	ciphertext := encrypt(key, block)
	lost := ciphertext[q.Place]
	ciphertext[q.Place] = 0
	q.Ciphertexts = [][]int{ciphertext}
	// If the last symbol does not depend on the lost one, the padding might not settle it.
	if lost < 2 || q.lastWith(0) == q.lastWith(1) {
		return Variant{}, nil
	}
	message := q.spell(block)
	return Variant{q, []string{strconv.Itoa(lost), message}}, []string{key.String(), message}
}

// decryptWith decrypts a damaged block, with a guess in the place of the lost symbol.
func (q Question) decryptWith(guess field.Elem) []int {
	block := slices.Clone(q.Ciphertexts[0])
	block[q.Place] = int(guess)
	return decrypt(q.Key, block)
}

func (q Question) lastWith(guess field.Elem) field.Elem {
	return field.Elem(q.decryptWith(guess)[q.modulus()-1])
}

func restoreCard(q Question) Card {
	block := q.Ciphertexts[0]
	damaged := spaced(block[:q.Place]) + " ? " + spaced(block[q.Place+1:])
	return Card{
		Task: "One number of this block was lost on the way, and that spoils the message. " +
			"The message ends in spaces. Find the lost number, and the message.",
		Facts: []Fact{
			{Name: "Key", Value: q.Key.String(), Copy: true}, q.alphabetFact(),
			{Name: "Ciphertext", Value: damaged, Copy: true},
		},
		Aside: "In the Workbench, use text mode and this alphabet. Put 0 and then 1 for the lost number, " +
			"and watch the last letter.",
		Steps: []Step{q.elementStep("The lost number", "", 2), q.textStep("Its message", 8)},
	}
}

func workRestore(v Variant) []Line {
	f := v.Field
	atZero := v.lastWith(0)
	stride := f.Sub(v.lastWith(1), atZero)
	space := field.Elem(max(0, slices.Index([]rune(v.Alphabet), ' ')))
	lost := f.Mul(f.Sub(space, atZero), f.Inv(stride))
	result := v.result((int(space)-int(atZero))*int(f.Inv(stride)), int(lost))
	decrypted := func(name string, guess field.Elem) []Fact {
		return []Fact{{Name: name, Value: v.spell(v.decryptWith(guess))}}
	}
	return []Line{{
		Text:  fmt.Sprintf("Put 0 for the lost number, and decrypt. The last symbol is number %d.", atZero),
		Facts: decrypted("With 0", 0),
	}, {
		Text: fmt.Sprintf("With 1 it is number %d. The cipher is linear, so each 1 more adds the same %d.",
			v.lastWith(1), stride),
		Facts: decrypted("With 1", 1),
	}, {
		Text: fmt.Sprintf("The last symbol must be a space, which is number %d. Dividing by %d is multiplying by %d.",
			space, stride, f.Inv(stride)),
		Formulas: []string{
			fmt.Sprintf("%d+%dx=%d", atZero, stride, space),
			fmt.Sprintf("x=(%d−%d)·%d=%s", space, atZero, f.Inv(stride), result),
		},
	}, {
		Text:  fmt.Sprintf("Put %d in the gap, and decrypt.", lost),
		Facts: decrypted("Message", lost),
	}}
}

// parcels is how many ciphertexts are given, of which two share a key.
const parcels = 5

func dealSharedKey(d *dice) (Variant, []string) {
	first, second := d.between(0, parcels-1), d.between(0, parcels-1)
	if first >= second {
		return Variant{}, nil
	}
	q := Question{Kind: SharedKey, Alphabet: twentyNineLetters}
	var keys []*cipher.Key
	var blocks [][]int
	for i := range parcels {
		key, block := d.key(29), d.appointment()
		repeated := slices.ContainsFunc(keys, key.Equal) ||
			slices.ContainsFunc(blocks, func(other []int) bool { return slices.Equal(other, block) })
		if i == second {
			key = keys[first]
		}
		if repeated || degenerate(sums(key, block)) {
			return Variant{}, nil
		}
		keys = append(keys, key)
		blocks = append(blocks, block)
		q.Ciphertexts = append(q.Ciphertexts, encrypt(key, block))
	}
	q.Field = keys[0].Field()
	key := keys[first].String()
	return Variant{q, []string{spaced([]int{first + 1, second + 1}), key}}, []string{key}
}

func sharedKeyCard(q Question) Card {
	facts := []Fact{q.fieldFact(), q.alphabetFact()}
	for i, ciphertext := range q.Ciphertexts {
		facts = append(facts, Fact{Name: fmt.Sprint("Parcel ", i+1), Value: spaced(ciphertext), Break: true})
	}
	return Card{
		Task:  "These parcels travelled without their keys. Exactly two of them share one. Which two, and what is it?",
		Facts: facts,
		Steps: []Step{q.pairStep("Which two", 2), q.keyStep("Their key", 8)},
	}
}

func workSharedKey(v Variant) []Line {
	key, err := v.ReadKey(v.Answers[1])
	if err != nil {
		return nil
	}
	var tried []Fact
	for i, ciphertext := range v.Ciphertexts {
		tried = append(tried, Fact{Name: fmt.Sprint("Parcel ", i+1), Value: v.spell(decrypt(key, ciphertext))})
	}
	return []Line{{
		Text:  "Break each parcel, and note its key. One key comes up twice.",
		Facts: []Fact{{Name: "Key", Value: key.String()}},
	}, {
		Text:  "Check by decrypting every parcel with that key. Two come out as the messages that were sent.",
		Facts: append(tried, Fact{Name: "Which two", Value: v.Answers[0]}),
	}}
}
