package attack

import (
	"math"
	"slices"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
)

// meanRatio returns the mean of 2^score over every text of a length.
func meanRatio(q, length int, score func([]field.Elem) float64) float64 {
	texts := int(math.Pow(float64(q), float64(length)))
	text := make([]field.Elem, length)
	total := 0.0
	for n := range texts {
		for i := range text {
			text[i] = field.Elem(n % q)
			n /= q
		}
		total += math.Exp2(score(text))
	}
	return total / float64(texts)
}

// The bound on chance in docs/security.md rests on this mean being at most 1. A mean
// far below that would show that evidence is being thrown away.
func TestNoScoreGainsOnNoise(t *testing.T) {
	for _, x := range []Text{
		{Order: 4, Symbols: make([]field.Elem, 8)},
		{Order: 4, Symbols: make([]field.Elem, 8), Alphabet: "etz "},
		{Order: 4, Symbols: make([]field.Elem, 8), Alphabet: "я7 8", Crib: []field.Elem{1, 2}, CribAt: 5},
		{Order: 5, Symbols: make([]field.Elem, 5), Alphabet: "aE1ж!"},
	} {
		a, err := newTextAttack(x)
		if err != nil {
			t.Fatal(err)
		}
		n := len(x.Symbols)
		free := float64(len(x.Crib)) * a.learner.symbolBits
		for name, score := range map[string]func([]field.Elem) float64{
			"the whole score": func(text []field.Elem) float64 { return a.assess(text).score },
			"unevenness":      func(text []field.Elem) float64 { return free + a.assess(text).uneven },
			"kinds":           func(text []field.Elem) float64 { return free + a.learner.byKind(a.count(text, n)) },
		} {
			mean := meanRatio(x.Order, n, func(text []field.Elem) float64 {
				if !slices.Equal(text[x.CribAt:][:len(x.Crib)], x.Crib) {
					return math.Inf(-1)
				}
				return score(text)
			})
			if mean > 1+1e-9 || mean < 0.1 {
				t.Errorf("%s has a mean ratio of %v in %+v", name, mean, x)
			}
		}
	}
}

// drawnInTurn is the plain twin of one urn of [learner.unevenness].
func drawnInTurn(q int, weight float64, text []field.Elem) (bits float64) {
	seen := make([]float64, q)
	for i, e := range text {
		bits += math.Log2(float64(q) * (weight/float64(q) + seen[e]) / (weight + float64(i)))
		seen[e]++
	}
	return bits
}

func TestUnevennessIsTheGainOfAnUrn(t *testing.T) {
	const q = 127
	text := make([]field.Elem, 2*q)
	a, err := newTextAttack(Text{Order: q, Symbols: text})
	if err != nil {
		t.Fatal(err)
	}
	for _, spread := range []int{1, 7, 23, 60, q} {
		for i := range text {
			text[i] = field.Elem(i * i * i % spread)
		}
		want := math.Inf(-1)
		for _, weight := range urnWeights {
			want = max(want, drawnInTurn(q, weight, text)-math.Log2(float64(len(urnWeights))))
		}
		if got, _ := a.learner.unevenness(a.count(text, len(text))); math.Abs(got-want) > 1e-6 {
			t.Errorf("symbols below %d score %v, want %v", spread, got, want)
		}
	}
}

func TestEveryPolyIsCounted(t *testing.T) {
	for _, q := range []int{4, 9, 64, 243, 512, 729, 4096} {
		p, degree, _ := field.PrimePower(q)
		if got, want := countPolys(p, degree), len(everyPoly(q)); got != int64(want) {
			t.Errorf("GF(%d) has %d P, not %d", q, want, got)
		}
	}
}
