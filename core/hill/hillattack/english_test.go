package hillattack

import (
	"math"
	"regexp"
	"testing"

	"github.com/orthocipher/orthocipher/core/hill"
)

func TestTheTableHasEveryTriple(t *testing.T) {
	if lines := regexp.MustCompile(`(?m)^[A-Z]{2}( \d+){26}$`).FindAllString(triples, -1); len(lines) != 26*26 {
		t.Errorf("%d lines are well formed", len(lines))
	}
}

// The bound on chance rests on this.
func TestProbabilitiesAddUpToAtMostOne(t *testing.T) {
	for _, letters := range []string{hill.Latin, hill.Latin + " ", hill.Latin[:22] + "abc.,Ж", "0123456789"} {
		alphabet, err := hill.Options{Letters: letters}.Alphabet()
		if err != nil {
			t.Fatal(err)
		}
		m := newModel(alphabet)
		for index := range 27 * 27 {
			total := 0.0
			for number := range int32(alphabet.Len()) {
				before := context{uint8(index / 27), uint8(index % 27)}
				total += math.Exp2(m.next(&before, number)) / float64(alphabet.Len())
			}
			if total > 1+1e-6 || letters == hill.Latin && total < 1-1e-6 {
				t.Fatalf("in %q they add up to %v in context %d", letters, total, index)
			}
		}
	}
}
