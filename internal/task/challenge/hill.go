package challenge

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/orthocipher/orthocipher/core/hill"
)

// Hill's challenges have a 2×2 key and a word of two blocks, in columns with A = 0.
const (
	hillLetters = 4
	hillRules   = "Hill’s cipher modulo 26, with A = 0 and pairs of letters as columns: $C=KM$. "
	matrixForm  = "a b; c d"

	// hillUnits is how many determinants a preset can have: the units modulo 26, but for ±1.
	hillUnits = 10
)

var inverseMethod = []string{`"det"=ad−bc`, `"det"·x=1`, `"inverse"=x·(d,−b;−c,a)`}

const inverseAside = "The matrix is $(a,b;c,d)$, row by row, and $x$ is the inverse of its determinant."

func entries(k *hill.Key) []int { return slices.Concat(k.Rows()...) }

// square returns the matrix with four entries, row by row, if it has an inverse.
func square(entries []int) (*hill.Key, error) {
	if len(entries) != 4 {
		return nil, errDamaged
	}
	return hill.NewKey(len(hill.Latin), [][]int{entries[:2], entries[2:]})
}

// columns returns the entries, row by row, of the matrix whose columns are a word's two blocks.
func columns(word []int) []int { return []int{word[0], word[2], word[1], word[3]} }

func apply(k *hill.Key, word []int) []int { return slices.Concat(k.Apply(word[:2]), k.Apply(word[2:])) }

// worthInverting reports whether there is an inverse, and the determinant is not its own.
func worthInverting(k *hill.Key, err error) bool {
	return err == nil && k.Determinant() != k.Inverse().Determinant()
}

// hillDraw draws a key with small entries and a word. It reports whether they are worth setting.
func (d *dice) hillDraw(kind Kind) (q Question, key *hill.Key, word []int, ok bool) {
	q = Question{Kind: kind, Alphabet: hill.Latin}
	word = q.number(d.phrase(hillWords), hillLetters)
	key, err := square([]int{d.between(2, 9), d.between(2, 9), d.between(2, 9), d.between(2, 9)})
	// A symmetric key would hide a mix-up of rows and columns.
	ok = worthInverting(key, err) && key.At(0, 1) != key.At(1, 0) && !slices.Contains(apply(key, word), 0)
	return q, key, word, ok
}

func dealHillEncrypt(d *dice) (Variant, []string) {
	q, key, word, ok := d.hillDraw(HillEncrypt)
	if !ok {
		return Variant{}, nil
	}
	q.Matrix = key
	q.Known = [][]int{word}
	c := apply(key, word)
	return Variant{q, []string{spaced(c[:2]), q.spell(c)}}, []string{key.String(), q.spell(word), q.spell(c)}
}

func matrixFact(name string, entries []int) Fact {
	return Fact{Name: name, Value: spaced(entries), Matrix: true}
}

func hillEncryptCard(q Question) Card {
	return Card{
		Task:     hillRules + "Encrypt the word by hand.",
		Facts:    []Fact{matrixFact("Key K", entries(q.Matrix)), {Name: "Word", Value: q.spell(q.Known[0])}},
		Method:   []string{"C_0=aM_0+bM_1", "C_1=cM_0+dM_1"},
		Aside:    "The key is $(a,b;c,d)$, row by row.",
		Lettered: true,
		Steps:    []Step{q.listStep("The first pair", "C_0,C_1", "Two numbers", 4, 2), q.textStep("The ciphertext", 6)},
	}
}

// workProduct multiplies each block of a word by a key, whose name is a formula.
func (q Question) workProduct(name string, key *hill.Key, word []int, in, out string) []Line {
	result := apply(key, word)
	given := []Row{placeRow(hillLetters), q.letterRow(word), numberRow(in+"_i", word)}
	lines := []Line{{Text: "Turn the letters into numbers.", Table: given}}
	for _, first := range []int{0, 2} {
		found := numberRow(out+"_i", result)
		clear(found.Cells[first+2:])
		line := Line{
			Text:   fmt.Sprintf("Multiply $%s$ by the pair at places %d and %d.", name, first, first+1),
			Table:  append(slices.Clone(given), found),
			Places: []int{first, first + 1},
		}
		for i, row := range key.Rows() {
			working := q.dot(row[0], word[first], row[1], word[first+1])
			line.Formulas = append(line.Formulas, fmt.Sprintf("%s_%d=%s", out, first+i, working))
		}
		lines = append(lines, line)
	}
	return append(lines, Line{
		Text:  "Turn the numbers into letters.",
		Table: []Row{placeRow(hillLetters), numberRow(out+"_i", result), q.letterRow(result)},
		Facts: []Fact{{Name: "Answer", Value: q.spell(result)}},
	})
}

func workHillEncrypt(v Variant) []Line { return v.workProduct("K", v.Matrix, v.Known[0], "M", "C") }

// inversion returns the answers to [Question.inversionSteps].
func inversion(k *hill.Key) []string {
	return []string{strconv.Itoa(k.Determinant()), strconv.Itoa(k.Inverse().Determinant()), spaced(entries(k.Inverse()))}
}

// inversionSteps ask for the inverse of the matrix with a name.
func (q Question) inversionSteps(name string) []Step {
	return []Step{
		numberStep("det "+name, `"det "`+name, 1, hillUnits, q.reader()),
		numberStep("x", "x", 1, 1, q.reader()), // whoever guesses the determinant has guessed its inverse too
		q.listStep("The inverse of "+name, name+"^{−1}", matrixForm, 4, 4),
	}
}

func (q Question) workInversion(name string, k *hill.Key) []Line {
	e := entries(k)
	det, x := k.Determinant(), k.Inverse().Determinant()
	result := q.result(e[0]*e[3]-e[1]*e[2], det)
	adjugate := matrixFact("Adjugate", slices.Concat(k.Adjugate()...))
	return []Line{{
		Text:     fmt.Sprintf("Find the determinant of $%s$.", name),
		Formulas: []string{fmt.Sprintf(`"det "%s=%d·%d−%d·%d=%s`, name, e[0], e[3], e[1], e[2], result)},
		Facts:    []Fact{matrixFact(name, e)},
	}, {
		Text:     "It shares no factor with 26, so it has an inverse. Try the odd numbers.",
		Formulas: []string{fmt.Sprintf("%d·%d=%d·26+1", det, x, det*x/26), fmt.Sprintf("x=%d", x)},
	}, {
		Text:  "Swap $a$ and $d$, and negate $b$ and $c$. That is the adjugate.",
		Facts: []Fact{matrixFact(name, e), adjugate},
	}, {
		Text:  fmt.Sprintf("Multiply each entry by $x=%d$.", x),
		Facts: []Fact{adjugate, matrixFact("Inverse", entries(k.Inverse()))},
	}}
}

func dealHillDecrypt(d *dice) (Variant, []string) {
	q, key, word, ok := d.hillDraw(HillDecrypt)
	if !ok {
		return Variant{}, nil
	}
	q.Matrix = key
	q.Ciphertexts = [][]int{apply(key, word)}
	return Variant{q, append(inversion(key), q.spell(word))}, []string{key.String(), q.spell(word)}
}

func hillDecryptCard(q Question) Card {
	return Card{
		Task:     hillRules + "Invert the key, and decrypt by hand.",
		Facts:    []Fact{matrixFact("Key K", entries(q.Matrix)), {Name: "Ciphertext", Value: q.spell(q.Ciphertexts[0])}},
		Method:   append(slices.Clone(inverseMethod), "M=K^{−1}C"),
		Aside:    inverseAside,
		Lettered: true,
		Steps:    append(q.inversionSteps("K"), q.textStep("Its message", 4)),
	}
}

func workHillDecrypt(v Variant) []Line {
	product := v.workProduct("K^{−1}", v.Matrix.Inverse(), v.Ciphertexts[0], "C", "M")
	return append(v.workInversion("K", v.Matrix), product...)
}

// dealHillKey takes only words whose two blocks are independent, so that one key fits.
func dealHillKey(d *dice) (Variant, []string) {
	q, key, word, ok := d.hillDraw(HillKey)
	pairs, err := square(columns(word))
	if !ok || !worthInverting(pairs, err) {
		return Variant{}, nil
	}
	q.Known = [][]int{word}
	q.Ciphertexts = [][]int{apply(key, word)}
	return Variant{q, append(inversion(pairs), spaced(entries(key)))}, []string{key.String(), q.spell(word)}
}

func hillKeyCard(q Question) Card {
	return Card{
		Task:     hillRules + "Make the word’s two pairs the columns of $M$, and find the key by hand.",
		Facts:    []Fact{{Name: "Word", Value: q.spell(q.Known[0])}, {Name: "Ciphertext", Value: q.spell(q.Ciphertexts[0])}},
		Method:   append(slices.Clone(inverseMethod), "K=CM^{−1}"),
		Aside:    inverseAside,
		Lettered: true,
		Steps:    append(q.inversionSteps("M"), q.listStep("The key", "K", matrixForm, 4, 4)),
	}
}

func workHillKey(v Variant) []Line {
	pairs, err := square(columns(v.Known[0]))
	if err != nil {
		return nil
	}
	c, inverse := columns(v.Ciphertexts[0]), pairs.Inverse()
	last := Line{Text: "Since $C=KM$, the key is $CM^{−1}$: each row of $C$ times each column of the inverse."}
	var key []int
	for n, name := range "abcd" {
		row, top, bottom := c[n/2*2:], inverse.At(0, n%2), inverse.At(1, n%2)
		key = append(key, (row[0]*top+row[1]*bottom)%v.modulus())
		last.Formulas = append(last.Formulas, fmt.Sprintf("%c=%s", name, v.dot(row[0], top, row[1], bottom)))
	}
	last.Facts = []Fact{matrixFact("Key K", key)}
	first := Line{
		Text:  "Turn the letters into numbers, and write each pair as a column.",
		Facts: []Fact{matrixFact("M", entries(pairs)), matrixFact("C", c)},
	}
	return slices.Concat([]Line{first}, v.workInversion("M", pairs), []Line{last})
}
