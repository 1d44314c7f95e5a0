package e2e

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/orthocipher/orthocipher/core/hill"
)

func TestHillAgreesWithTheCommand(t *testing.T) {
	tab := open(t, serve(t)+"hill/")
	const key, message = "6\t24\t1\n13\t16\t10\n20\t17\t15\n", "<b id=hit>Meet me at noon</b>"
	tab.fill("Key", key)
	tab.click("Rows")
	tab.click("A = 1")
	tab.click("Alphabet and more")
	tab.click("Keep other characters in place")
	tab.fill("Message", message)
	flags := []string{"--key", key, "--vectors", "row", "--first", "1", "--keep"}
	ciphertext := strings.TrimSuffix(command(t, message, append([]string{"hill", "encrypt"}, flags...)...), "\n")
	tab.waitValue("Ciphertext", ciphertext)

	tab.click("Share link")
	tab.click("Include the key")
	link := tab.value("Link")
	if strings.Contains(strings.ToUpper(link), "MEET") {
		t.Errorf("the link holds the message: %s", link)
	}
	reader := open(t, link)
	reader.waitValue("Message", strings.ToUpper(message)+"XX")
	if eval[bool](reader, `Boolean(document.getElementById("hit") ?? document.getElementById("HIT"))`) {
		t.Error("the message became part of the page")
	}
}

func TestHillFollowsEachKeystroke(t *testing.T) {
	tab := open(t, serve(t)+"hill/")
	tab.click("HELP")
	tab.fill("Ciphertext", "H")
	for _, c := range [][2]string{{"i", "HE"}, {"a", "HE"}, {"t", "HELP"}} {
		tab.do(chromedp.KeyEvent(c[0]))
		tab.waitValue("Message", c[1])
	}
	tab.fill("Key", "1 2; 3 4")
	tab.click("Use 1 2; 3 5")
	tab.waitValue("Key", "1 2; 3 5")
	tab.waitValue("Ciphertext", "Hiat")
}

func TestTheLessonLeadsToHillAndBack(t *testing.T) {
	tab := open(t, serve(t)+"learn/")
	tab.click("Next") // answers the first slide's question
	tab.click("Next")
	tab.click("To the end")
	tab.click("Try Hill's cipher with your own word and key")
	tab.waitValue("Key", "GYBNQKURP")
	tab.run("history.back()")

	tab.waitText("A matrix mixes them")
	tab.click("Next")
	tab.click("Next")
	tab.click("See all the working, and try larger keys")
	tab.waitValue("Key", "3 3; 2 5")
	tab.waitValue("Message", "HELP")
	tab.run("history.back()")
	tab.waitText("That is HE again.")
}

func TestHillHasNoBarriers(t *testing.T) {
	tab := open(t, serve(t)+"hill/")
	tab.auditAfter("Alphabet and more", "Share link")
	tab.fill("Key", "1 2; 3 4")
	tab.audit("a singular key")
	tab.click("Attacks")
	for example, shown := range map[string]string{"Ciphertext only": "THEBRIDGE", "A crib": "Modulo"} {
		tab.click(example)
		tab.waitText(shown)
		tab.audit(example)
	}
	tab.auditAfter("Worksheet", "Show the answer")
}

func TestHillWorksOutABlockOnALaptopsFirstScreen(t *testing.T) {
	tab := open(t, serve(t)+"hill/")
	tab.do(chromedp.EmulateViewport(1280, 720))
	if bottom := eval[float64](tab, `document.querySelector(".sums").getBoundingClientRect().bottom`); bottom > 720 {
		t.Errorf("the working ends %.0f px down", bottom)
	}
}

func TestHillFitsAPhone(t *testing.T) {
	tab := open(t, serve(t)+"hill/")
	tab.do(chromedp.EmulateViewport(360, 740))
	fits := func(part string) {
		t.Helper()
		if width := eval[int](tab, "document.documentElement.scrollWidth"); width > 360 {
			t.Errorf("%s is %d px wide", part, width)
		}
	}
	if top := eval[float64](tab, `labelled("Ciphertext").getBoundingClientRect().top`); top > 700 {
		t.Errorf("the result starts %.0f px down", top)
	}
	key, err := hill.RandomKey(rand.NewPCG(1, 1), 26, hill.MaxSize)
	check(t, err)
	tab.fill("Key", key.String())
	fits("the working of a 10×10 key")
	tab.click("Attacks")
	for example, shown := range map[string]string{"Ciphertext only": "THEBRIDGE", "A crib": "Modulo"} {
		tab.click(example)
		tab.waitText(shown)
		fits(example)
	}
	tab.click("Worksheet")
	tab.click("3×3")
	tab.click("Show the answer")
	fits("a worksheet")
}

func TestHillAttackShowsProgressAndCancels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	noise := make([]byte, 1200) // it is searched up to 6×6, which is long enough to cancel
	for i := range noise {
		noise[i] = hill.Latin[random.IntN(26)]
	}
	tab := open(t, serve(t)+"hill/")
	tab.click("Attacks")
	tab.fill("Ciphertext", string(noise))
	tab.waitFor(`labelled("Progress")?.value > 0 && (button("Cancel").click(), true)`)
	tab.waitText("Cancelled.")

	tab.click("Ciphertext only")
	tab.click("Use this key")
	tab.waitValue("Key", "6 24 1; 13 16 10; 20 17 15")
}

// opticks returns the letters of a book that comes with Go, and that the attack's tables were not built from.
func opticks(b *testing.B) string {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	check(b, err)
	text, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "src/testdata/Isaac.Newton-Opticks.txt"))
	check(b, err)
	return regexp.MustCompile(`[^A-Z]+`).ReplaceAllString(strings.ToUpper(string(text)), "")
}

// BenchmarkHillAttack times the attack on English in the page, from the click to the verdict, with the size not given.
// It reports the median of 9 passages, and that as a share of the budget where there is one.
func BenchmarkHillAttack(b *testing.B) {
	prose := opticks(b)
	tab := open(b, serve(b)+"hill/")
	tab.click("Attacks")
	for _, c := range []struct {
		size, letters int
		budget        float64
	}{{2, 100, 0}, {3, 200, 1}, {4, 400, 10}, {5, 600, 0}, {6, 1000, 0}} {
		b.Run(fmt.Sprintf("%dx%[1]d/%d", c.size, c.letters), func(b *testing.B) {
			random := rand.New(rand.NewPCG(uint64(c.size), 0))
			var times []float64
			for range 9 {
				key, err := hill.RandomKey(random, 26, c.size)
				check(b, err)
				cipher, err := hill.New(key.String(), hill.Options{})
				check(b, err)
				tab.fill("Ciphertext", cipher.Encrypt(prose[random.IntN(len(prose)-c.letters):][:c.letters]).Text)
				tab.waitFor(`document.querySelector(".verdict")`)
				times = append(times, eval[float64](tab, `(async () => {
					const began = performance.now();
					button("Break it").click();
					do await drawn(); while (!document.querySelector(".verdict"));
					return (performance.now() - began) / 1000;
				})()`))
			}
			b.ReportMetric(median(times), "page-s")
			if c.budget > 0 {
				b.ReportMetric(median(times)/c.budget, "of-budget")
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}

// BenchmarkHillKeystroke types into a message of 1,024 characters, with all the working on show.
func BenchmarkHillKeystroke(b *testing.B) {
	for _, size := range []int{3, 10} {
		b.Run(fmt.Sprintf("%dx%[1]d", size), func(b *testing.B) {
			key, err := hill.RandomKey(rand.NewPCG(1, 1), 26, size)
			check(b, err)
			tab := open(b, serve(b)+"hill/")
			tab.fill("Key", key.String())
			tab.fill("Message", strings.Repeat("sixteen letters ", 64))
			timeKeystrokes(b, tab, "e", 51)
		})
	}
}
