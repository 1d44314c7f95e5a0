package challenge

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/numeral"
)

// maxByHand is the order of the largest field in which a challenge asks for the working.
const maxByHand = 31

func element(e field.Elem) string { return strconv.Itoa(int(e)) }

// A sum of 0 would hide a term of the formulas, and S0 = 0 would leave r undetermined.
func degenerate(s0, s1 field.Elem) bool { return s0 == 0 || s1 == 0 }

// dealDecrypt gives each seat its own message. GF(7) has too few keys to go round, but the key
// is no part of the answer.
func dealDecrypt(d *dice) (Variant, []string) {
	key := d.key(7)
	message := d.phrase(shortWords, shortWords)
	q := Question{Kind: Decrypt, Field: key.Field(), Alphabet: sevenLetters, Key: key}
	block := q.number(message, 7)
	q.Ciphertexts = [][]int{encrypt(key, block)}
	// A 0 in the ciphertext is a product that needs no working out.
	if degenerate(sums(key, block)) || message[:3] == message[4:] || slices.Contains(q.Ciphertexts[0], 0) {
		return Variant{}, nil
	}
	return q.Solve(key), []string{message}
}

const decryptFormula = "M_i=(C_i−S_1+z_iS_0)/r"

func decryptCard(q Question) Card {
	order := q.modulus()
	card := Card{
		Task:     fmt.Sprintf("Decrypt this by hand, %s.", q.Arithmetic()),
		Facts:    []Fact{{Name: "Key", Value: q.Key.String()}},
		Table:    []Row{placeRow(order), numberRow("C_i", q.Ciphertexts[0][:order])},
		Method:   []string{"z_i=i^t", "S_0=(∑C_i)/r", "S_1=(∑z_iC_i)/r", decryptFormula},
		Aside:    "To divide by $r$, multiply by the number whose product with $r$ is 1.",
		Lettered: true,
		Steps:    []Step{q.elementStep("S0", "S_0", 1), q.elementStep("S1", "S_1", 3), q.textStep("Its message", 6)},
	}
	if len(q.Ciphertexts[0]) > order {
		card.Task += " Give $S_0$ and $S_1$ of the first block, which is in the table, and the whole message."
		card.Facts = append(card.Facts, Fact{Name: "Ciphertext", Value: spaced(q.Ciphertexts[0])})
	}
	return card
}

// table returns rows for a worked solution, unless the field is too large for them to be read.
func (q Question) table(rows ...Row) []Row {
	if q.modulus() > maxByHand {
		return nil
	}
	return append([]Row{placeRow(q.modulus())}, rows...)
}

func workDecrypt(v Variant) []Line {
	f, key := v.Field, v.Key
	plain := decrypt(key, v.Ciphertexts[0])
	c, m := v.Ciphertexts[0][:f.Order()], plain[:f.Order()]
	z := powers(key)
	products := weighted(key, c)
	s0, s1 := sums(key, m)
	inverse := f.Inv(key.R())
	cRow, zRow := numberRow("C_i", c), numberRow("z_i", z)
	lines := []Line{{
		Text:     fmt.Sprintf("Dividing by $r=%d$ is multiplying by %d.", key.R(), inverse),
		Formulas: []string{v.product(key.R(), inverse)},
	}, {
		Text:     "Add up the block, and divide by $r$.",
		Formulas: []string{"∑C_i=" + v.addition(c), "S_0=" + v.product(sum(f, c), inverse)},
		Table:    v.table(cRow),
	}, {
		Text:     fmt.Sprintf("Raise each place to the power $t=%d$.", key.T()),
		Formulas: []string{fmt.Sprintf("z_3=3^%d=%s", key.T(), v.power(3, key.T()))},
		Table:    v.table(cRow, zRow),
	}, {
		Text:     "Multiply each $C_i$ by its $z_i$, add those up, and divide by $r$.",
		Formulas: []string{"∑z_iC_i=" + v.addition(products), "S_1=" + v.product(sum(f, products), inverse)},
		Table:    v.table(cRow, zRow, numberRow("z_iC_i", products)),
	}}
	const most = 7
	for i := range min(len(m), most) {
		found := numberRow("M_i", m)
		clear(found.Cells[i+1:])
		result := v.result((c[i]-int(s1)+z[i]*int(s0))*int(inverse), m[i])
		lines = append(lines, Line{
			Text: fmt.Sprintf("Use the formula at place %d.", i),
			Formulas: []string{
				decryptFormula,
				fmt.Sprintf("M_%d=(%d−%d+%d·%d)·%d=%s", i, c[i], s1, z[i], s0, inverse, result),
			},
			Table:  v.table(cRow, zRow, found),
			Places: []int{i},
		})
	}
	last := Line{
		Text:  "Look each number up in the alphabet.",
		Table: v.table(numberRow("M_i", m), v.letterRow(m)),
		Facts: []Fact{{Name: "Message", Value: v.spell(plain)}},
	}
	if len(plain) > most {
		last.Text = "Go on to the end, with new sums for each block. " + last.Text
	}
	return append(lines, last)
}

// dealFindKey works in GF(17), the smallest field with a key for each of sixty seats.
func dealFindKey(d *dice) (Variant, []string) {
	key := d.key(17)
	message := d.phrase(adjectives, animals, doings)
	q := Question{Kind: FindKey, Field: key.Field(), Alphabet: seventeenLetters}
	block := q.number(message, 17)
	if s0, s1 := sums(key, block); degenerate(s0, s1) || s0 == 1 || block[0] == 0 {
		return Variant{}, nil
	}
	q.Known = [][]int{block}
	q.Ciphertexts = [][]int{encrypt(key, block)}
	return q.Solve(key), []string{key.String(), message}
}

// The key's t is read off at the place of a generator g, since no other t below q−1 gives the same g^t.
func findKeyCard(q Question) Card {
	order, g := q.modulus(), q.Field.Generator()
	exponents := max(1, (order-2)/2-1)
	power := q.elementStep(fmt.Sprintf("z%d", g), fmt.Sprintf("z_%d", g), 2)
	power.odds = exponents
	return Card{
		Task:  fmt.Sprintf("The block $M$ encrypts to $C$. Find $r$ and $t$ by hand, %s.", q.Arithmetic()),
		Facts: q.extensionFacts(),
		Table: []Row{placeRow(order), numberRow("M_i", q.Known[0]), numberRow("C_i", q.Ciphertexts[0][:order])},
		Method: []string{
			"S_0=∑M_i", "r=(∑C_i)/S_0", "S_1=C_0−rM_0",
			fmt.Sprintf("z_%[1]d=(rM_%[1]d+S_1−C_%[1]d)/S_0", g), fmt.Sprintf("%[1]d^t=z_%[1]d", g),
		},
		Aside: "To divide by $S_0$, multiply by the number whose product with $S_0$ is 1.",
		Steps: []Step{
			q.elementStep("S0", "S_0", 1), q.elementStep("r", "r", 2), q.elementStep("S1", "S_1", 3), power,
			numberStep("t", "t", 2, 1, numeral.Modulo(order-1)), // whoever guesses the power has guessed t too
		},
	}
}

// extensionFacts gives P, if the arithmetic depends on it.
func (q Question) extensionFacts() []Fact {
	if q.Field.Degree() == 1 {
		return nil
	}
	return []Fact{q.fieldFact()}
}

func workFindKey(v Variant) []Line {
	f, g := v.Field, v.Field.Generator()
	m, c := v.Known[0], v.Ciphertexts[0][:f.Order()]
	s0 := sum(f, m)
	inverse := f.Inv(s0)
	r := f.Mul(sum(f, c), inverse)
	s1 := f.Sub(field.Elem(c[0]), f.Mul(r, field.Elem(m[0])))
	z := f.Mul(f.Sub(f.Add(f.Mul(r, field.Elem(m[g])), s1), field.Elem(c[g])), inverse)
	var tried []string
	t := 1
	for ; t < f.Order(); t++ {
		tried = append(tried, fmt.Sprintf("%d^%d=%s", g, t, v.power(g, t)))
		if f.Pow(g, t) == z {
			break
		}
	}
	power := v.result((int(r)*m[g]+int(s1)-c[g])*int(inverse), int(z))
	both := v.table(numberRow("M_i", m), numberRow("C_i", c))
	return []Line{{
		Text:     "Add up the plaintext.",
		Formulas: []string{"S_0=" + v.addition(m)},
		Table:    v.table(numberRow("M_i", m)),
	}, {
		Text:     fmt.Sprintf("The ciphertext adds up to $rS_0$. Dividing by $S_0=%d$ is multiplying by %d.", s0, inverse),
		Formulas: []string{"∑C_i=" + v.addition(c), "r=" + v.product(sum(f, c), inverse)},
		Table:    both,
	}, {
		Text:     "At place 0, $z_0=0$, so $C_0=rM_0+S_1$.",
		Formulas: []string{fmt.Sprintf("S_1=%d−%d·%d=%s", c[0], r, m[0], v.result(c[0]-int(r)*m[0], int(s1)))},
		Table:    both,
		Places:   []int{0},
	}, {
		Text: fmt.Sprintf("At place %[1]d, only $z_%[1]d$ is unknown in the cipher’s formula.", g),
		Formulas: []string{
			"C_i=rM_i+S_1−z_iS_0",
			fmt.Sprintf("z_%d=(%d·%d+%d−%d)·%d=%s", g, r, m[g], s1, c[g], inverse, power),
		},
		Table:  both,
		Places: []int{int(g)},
	}, {
		Text: fmt.Sprintf("%d is a generator: its powers run through every element but 0 before they repeat. "+
			"So just one $t$ in a key’s range gives %d.", g, z),
		Formulas: slices.Clone(tried[max(0, len(tried)-8):]),
		Facts:    []Fact{{Name: "Key", Value: fmt.Sprintf("t=%d r=%d", t, r)}},
	}}
}
