package hillattack_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/hill"
	"github.com/orthocipher/orthocipher/core/hill/hillattack"
)

var prosePath = flag.String("prose", "", "the text that the benchmarks encrypt, in place of Newton's Opticks")

// readProse returns the letters of a long text that the scoring was not built from. Go comes with one.
func readProse(b *testing.B) string {
	path := *prosePath
	if path == "" {
		root, err := exec.Command("go", "env", "GOROOT").Output()
		if err != nil {
			b.Fatal(err)
		}
		path = filepath.Join(strings.TrimSpace(string(root)), "src", "testdata", "Isaac.Newton-Opticks.txt")
	}
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	return lettersOf(b, string(text), hill.Options{})
}

// BenchmarkCiphertextOnly attacks passages from random places under random keys, with the size not given. Run it with
// -benchtime=200x for 200 trials. It fails if a wrong answer is called convincing.
func BenchmarkCiphertextOnly(b *testing.B) {
	prose := readProse(b)
	for _, c := range [][2]int{
		{2, 30}, {2, 50}, {2, 100}, {3, 60}, {3, 100}, {3, 200}, {4, 120}, {4, 200}, {4, 400}, {5, 600}, {6, 1000},
	} {
		size, length := c[0], c[1]
		b.Run(fmt.Sprintf("%dx%[1]d/%d", size, length), func(b *testing.B) {
			runTrials(b, prose, size, length, func(*rand.Rand, string) string { return "" })
		})
	}
}

// BenchmarkCrib does the same with a few letters known, but not their place.
func BenchmarkCrib(b *testing.B) {
	prose := readProse(b)
	for _, c := range [][3]int{{2, 30, 5}, {3, 60, 10}, {4, 100, 18}, {6, 200, 42}, {10, 400, 130}} {
		size, length, known := c[0], c[1], c[2]
		b.Run(fmt.Sprintf("%dx%[1]d/%d/%d", size, length, known), func(b *testing.B) {
			runTrials(b, prose, size, length, func(random *rand.Rand, message string) string {
				return message[random.IntN(length-known):][:known]
			})
		})
	}
}

func runTrials(b *testing.B, prose string, size, length int, crib func(*rand.Rand, string) string) {
	random := rand.New(rand.NewPCG(uint64(size), uint64(length)))
	var right, convincing float64
	for b.Loop() {
		message := prose[random.IntN(len(prose)-length):][:length]
		key, ciphertext := encrypt(b, random, size, message, hill.Options{})
		found := crack(b, ciphertext, hillattack.Clues{Known: crib(random, message)})
		isRight := comesFirst(found, message)
		if isRight {
			right++
		}
		if found.Convincing {
			convincing++
		}
		if found.Convincing && !isRight {
			b.Errorf("convincing and wrong under %v:\n%s\n%s", key, message, found.Plaintext(found.Candidates[0]))
		}
	}
	b.ReportMetric(100*right/float64(b.N), "%right")
	b.ReportMetric(100*convincing/float64(b.N), "%convincing")
}
