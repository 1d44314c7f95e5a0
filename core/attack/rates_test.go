package attack_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

const (
	digits   = "0123456789"
	capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	smalls   = "abcdefghijklmnopqrstuvwxyz"
	cyrillic = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
	marks    = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
)

// A writer returns a message of n characters.
type writer func(random *rand.Rand, n int) string

func randomly(chars string) writer {
	list := []rune(chars)
	return func(random *rand.Rand, n int) string {
		message := make([]rune, n)
		for i := range message {
			message[i] = list[random.IntN(len(list))]
		}
		return string(message)
	}
}

// excerpts are runs of a text, less the characters that a field or its alphabet lacks. None ends in a space.
func excerpts(text string, q int, alphabet string) writer {
	list := slices.DeleteFunc([]rune(text), func(c rune) bool {
		return alphabet == "" && int(c) >= q || alphabet != "" && !strings.ContainsRune(alphabet, c)
	})
	return func(random *rand.Rand, n int) string {
		for {
			if run := list[random.IntN(len(list)-n):][:n]; run[n-1] != ' ' {
				return string(run)
			}
		}
	}
}

// ruled messages start with a line of symbols.
func ruled(write writer) writer {
	return func(random *rand.Rand, n int) string {
		rule := strings.Repeat(randomly("=-*#~_")(random, 1), 40) + "\n"
		return rule + write(random, n-len(rule))
	}
}

// balanced messages have S0 = 0 as one block of code points, so that every key only relabels them.
func balanced(write writer) writer {
	return func(random *rand.Rand, q int) string {
		f := must(field.New(q))
		for {
			message := write(random, q)
			var total field.Elem
			for _, c := range message {
				total = f.Add(total, field.Elem(c))
			}
			if total == 0 {
				return message
			}
		}
	}
}

// asBytes has a character for each byte of a text.
func asBytes(text string) string { return must(charmap.ISO8859_1.NewDecoder().String(text)) }

// A setting is messages that fill so many blocks, with no padding.
type setting struct {
	name      string
	q, blocks int
	alphabet  string
	write     writer
}

// An outcome counts trials.
type outcome struct {
	first, convincing int
	wrong             []string // how each message starts that was convincing and wrong
}

// try attacks so many messages, each under a random key and P.
func (s setting) try(trials int) (o outcome) {
	random := rand.New(rand.NewPCG(27, uint64(s.q)))
	for range trials {
		message := s.write(random, s.q*s.blocks)
		x, alphabet := encrypted(randomKey(random, s.q), s.alphabet, message)
		r := must(x.Break(nil))
		right := len(r.Candidates) > 0 &&
			slices.Equal(must(r.Candidates[0].Key.Decrypt(x.Symbols)), must(alphabet.Encode(message)))
		if right {
			o.first++
		}
		if r.Convincing && right {
			o.convincing++
		} else if r.Convincing {
			got := must(alphabet.Decode(must(r.Candidates[0].Key.Decrypt(x.Symbols))))
			o.wrong = append(o.wrong, fmt.Sprintf("%.40s for %.40s", got, message))
		}
	}
	return o
}

// corpus joins the files that match a pattern.
func corpus(b *testing.B, pattern string) string {
	var text strings.Builder
	for _, path := range must(filepath.Glob(pattern)) {
		text.Write(must(os.ReadFile(path)))
	}
	if text.Len() == 0 {
		b.Fatalf("nothing matches %s; the texts are Debian's fortunes, fortunes-de and fortunes-ru", pattern)
	}
	return strings.ToValidUTF8(strings.ReplaceAll(text.String(), "\n%\n", "\n"), "")
}

func unseenSettings(b *testing.B) (list []setting) {
	english := corpus(b, "/usr/share/games/fortunes/[s-w]*.u8")
	german := corpus(b, "/usr/share/games/fortunes/de/[b-l]*.u8")
	russian := corpus(b, "/usr/share/games/fortunes/ru/[g-p]*.u8")
	goRoot := strings.TrimSpace(string(must(exec.CommandContext(b.Context(), "go", "env", "GOROOT").Output())))
	source := corpus(b, filepath.Join(goRoot, "src", "net", "[m-u]*", "*.go"))
	hex := randomly(digits + "abcdef")
	base64 := randomly(capitals + smalls + digits + "+/")
	for _, q := range []int{127, 128, 243, 256, 257, 1021, 2048} {
		list = append(list,
			setting{"digits", q, 1, "", randomly(digits)},
			setting{"hex", q, 1, "", hex},
			setting{"base64", q, 1, "", base64},
			setting{"source", q, 1, "", excerpts(source, q, "")},
			setting{"German", q, 1, "", excerpts(german, q, "")},
			setting{"ruled", q, 1, "", ruled(excerpts(english, q, ""))})
	}
	windows := asBytes(must(charmap.Windows1251.NewEncoder().String(strings.Map(inWindows1251, russian))))
	bothCases := cyrillic + strings.ToLower(cyrillic) + digits + marks + " \n\t«»—…№abcdefghijk"
	printable := " \n\t" + digits + capitals + smalls + marks
	shouted := func(text string) string { return strings.Join(strings.Fields(strings.ToUpper(text)), " ") }
	return append(list,
		setting{"Russian", 127, 1, bothCases, excerpts(russian, 127, bothCases)},
		setting{"Russian-1251", 256, 1, "", excerpts(windows, 256, "")},
		setting{"Russian-UTF-8", 257, 1, "", excerpts(asBytes(russian), 257, "")},
		setting{"Russian", 1109, 1, "", excerpts(russian, 1109, "")},
		setting{"Russian", 2048, 1, "", excerpts(russian, 2048, "")},
		setting{"small/digits", 37, 4, capitals + digits + " ", randomly(digits)},
		setting{"small/hex", 37, 4, capitals + digits + " ", randomly(digits + "ABCDEF")},
		setting{"small/base64", 97, 4, printable, base64},
		setting{"small/source", 97, 4, printable, excerpts(source, 97, printable)},
		setting{"small/German", 31, 4, capitals + "ÄÖÜß ", excerpts(shouted(german), 31, capitals+"ÄÖÜß ")},
		setting{"small/Russian", 37, 4, cyrillic + " .,-", excerpts(shouted(russian), 37, cyrillic+" .,-")},
		setting{"balanced/digits", 127, 1, "", balanced(randomly(digits))},
		setting{"balanced/hex", 256, 1, "", balanced(hex)},
		setting{"balanced/base64", 128, 1, "", balanced(base64)},
		setting{"balanced/source", 243, 1, "", balanced(excerpts(source, 243, ""))},
		setting{"balanced/German", 257, 1, "", balanced(excerpts(german, 257, ""))},
		setting{"balanced/Russian-1251", 257, 1, "", balanced(excerpts(windows, 257, ""))},
		setting{"balanced/Russian", 1109, 1, "", balanced(excerpts(russian, 1109, ""))})
}

func inWindows1251(c rune) rune {
	if _, ok := charmap.Windows1251.EncodeRune(c); !ok {
		return -1
	}
	return c
}

// BenchmarkUnseenText gives the success rates in docs/performance.md, on text that the
// scoring was not built from. Run it with -benchtime=20x for 20 trials of each setting.
func BenchmarkUnseenText(b *testing.B) {
	for _, s := range unseenSettings(b) {
		b.Run(fmt.Sprintf("%s/q=%d", s.name, s.q), func(b *testing.B) {
			o := s.try(b.N)
			b.ReportMetric(float64(o.first), "first")
			b.ReportMetric(float64(o.convincing), "convincing")
			b.ReportMetric(float64(len(o.wrong)), "wrong")
			if len(o.wrong) > 0 {
				b.Errorf("convincing and wrong: %q", o.wrong)
			}
		})
	}
}

// noise is random symbols below a limit.
func noise(random *rand.Rand, q, blocks, limit int) attack.Text {
	x := attack.Text{Order: q, Symbols: make([]field.Elem, q*blocks)}
	for i := range x.Symbols {
		x.Symbols[i] = field.Elem(random.IntN(limit))
	}
	return x
}

// BenchmarkNoise counts how often random symbols are called convincing. Narrow noise
// uses only the start of the field, as ciphertext from a smaller field does.
func BenchmarkNoise(b *testing.B) {
	for _, c := range []struct{ q, blocks, limit int }{
		{7, 4, 7}, {27, 4, 27}, {127, 1, 127}, {243, 1, 243}, {256, 2, 256}, {1021, 1, 1021}, {1024, 1, 1024},
		{64, 2, 32}, {127, 1, 10}, {256, 1, 16}, {256, 1, 32}, {256, 1, 128}, {1021, 1, 256},
	} {
		b.Run(fmt.Sprintf("q=%d/below=%d", c.q, c.limit), func(b *testing.B) {
			random := rand.New(rand.NewPCG(8, uint64(c.q)))
			convincing := 0
			for range b.N {
				if must(noise(random, c.q, c.blocks, c.limit).Break(nil)).Convincing {
					convincing++
				}
			}
			b.ReportMetric(float64(convincing), "convincing")
			if convincing > 0 {
				b.Errorf("convinced by noise %d times", convincing)
			}
		})
	}
}

// BenchmarkMistyped counts how often English with one wrong symbol in its ciphertext gives
// a wrong key that is called convincing.
func BenchmarkMistyped(b *testing.B) {
	english := corpus(b, "/usr/share/games/fortunes/[s-w]*.u8")
	for _, q := range []int{127, 128, 257, 1021} {
		b.Run(fmt.Sprintf("q=%d", q), func(b *testing.B) {
			random := rand.New(rand.NewPCG(18, uint64(q)))
			write := excerpts(english, q, "")
			wrong := 0
			for range b.N {
				key := randomKey(random, q)
				x := mistyped(random, key, write(random, 8+random.IntN(2*q)))
				if r := must(x.Break(nil)); r.Convincing && !found(r, key) {
					wrong++
				}
			}
			b.ReportMetric(float64(wrong), "wrong")
		})
	}
}

// mistyped is the ciphertext of a message, with one symbol changed.
func mistyped(random *rand.Rand, key *cipher.Key, message string) attack.Text {
	x, _ := encrypted(key, "", message)
	place := random.IntN(len(x.Symbols))
	x.Symbols[place] = key.Field().Add(x.Symbols[place], field.Elem(1+random.IntN(x.Order-1)))
	return x
}

// BenchmarkSearch times the attacks that a short English message needs, without starting a program.
func BenchmarkSearch(b *testing.B) {
	for _, text := range []string{
		"q=89 t=2 r=5", "q=243 t=77 r=200", "p=2 t=51 r=11 P=0x11B", "q=1021 t=314 r=159", "q=65537 t=12345 r=54321",
	} {
		key := must(cipher.ParseKey(text))
		x, _ := encrypted(key, "", "MEET ME AT THE OLD OAK TREE.")
		b.Run(fmt.Sprintf("q=%d", x.Order), func(b *testing.B) {
			for b.Loop() {
				if !found(must(x.Break(nil)), key) {
					b.Fatal("it was not broken")
				}
			}
		})
	}
}
