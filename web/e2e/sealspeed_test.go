package e2e

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// A keyPair lets a benchmark leave out scrypt, whose cost does not depend on the size.
type keyPair struct{ file, identity, recipient string }

func newKeyPair(tb testing.TB) keyPair {
	text := command(tb, "", "keygen", "--identity")
	k := keyPair{
		file:      filepath.Join(tb.TempDir(), "identity.txt"),
		identity:  regexp.MustCompile(`AGE-SECRET-KEY-\w+`).FindString(text),
		recipient: regexp.MustCompile(`age1\w+`).FindString(text),
	}
	check(tb, os.WriteFile(k.file, []byte(text), 0o600))
	return k
}

// rates holds the rate of each round, in MB/s, by the name of the work.
type rates map[string][]float64

func (r rates) add(name string, size int64, took time.Duration) {
	r[name] = append(r[name], float64(size)/1e6/took.Seconds())
}

func (r rates) median(name string) float64 {
	return slices.Sorted(slices.Values(r[name]))[len(r[name])/2]
}

// compare prints a ratio of medians, and its target if there is one.
func (r rates) compare(ours, beside string, target float64) {
	ratio := r.median(ours) / r.median(beside)
	verdict := ""
	if target > 0 {
		verdict = fmt.Sprintf("target %g: %s", target, map[bool]string{true: "met", false: "MISSED"}[ratio >= target])
	}
	fmt.Printf("%-13s / %-31s %5.0f / %5.0f MB/s = %5.2f  %s\n",
		ours, beside, r.median(ours), r.median(beside), ratio, verdict)
}

// timePage presses a button, and gives the milliseconds until the page shows a result.
const timePage = `new Promise((resolve, reject) => {
	const start = performance.now();
	new MutationObserver(() => {
		if (document.querySelector(".seal h2")) resolve(performance.now() - start);
		if (document.querySelector(".problem")) reject(document.querySelector(".problem").textContent);
	}).observe(document.querySelector("main"), { childList: true, subtree: true });
	button($1).click();
})`

// timePeer seals the file in #original, or opens what it last sealed.
const timePeer = `new Promise((resolve, reject) => {
	const start = performance.now();
	const worker = new Worker("/peers.js", { type: "module" });
	worker.onerror = () => reject("the peers did not load; run make bench");
	worker.onmessage = ({ data }) => {
		worker.terminate();
		if (data.error || $2 === "open" && data.file.size !== original.files[0].size) reject(data.error ?? "cut short");
		window.sealed = data.file;
		resolve(performance.now() - start);
	};
	const file = $2 === "seal" ? original.files[0] : sealed;
	worker.postMessage({ peer: $1, way: $2, file, keys: { recipient: $3, identity: $4 } });
})`

func BenchmarkSealingInChromium(b *testing.B) {
	const size, rounds = 320_000_000, 3
	keys := newKeyPair(b)
	original := randomFile(b, "original", size)
	sealed := original + ".age"
	command(b, "", "seal", "--to", keys.recipient, "-o", sealed, original)
	site := proxied(b, serve(b), func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		if r.URL.Path == "/peers.js" {
			http.ServeFile(w, r, "../../.ci/peers/bundle.js")
			return
		}
		next.ServeHTTP(w, r)
	})
	tab := open(b, site+"seal/")
	tab.run(monitor)
	tab.run(`document.body.append(Object.assign(document.createElement("input"), { type: "file", id: "original" }))`)
	tab.do(chromedp.SetUploadFiles(chromedp.CSS("#original"), []string{original}))

	r := rates{}
	measure := func(name, js string, args ...any) {
		r.add(name, size, time.Duration(eval[float64](tab, js, args...)*float64(time.Millisecond)))
	}
	peers := []string{"age-encryption", "libsodium", "libsodium-with-our-reader"}
	for round := range rounds {
		tab.pick(original)
		tab.click("Public keys")
		tab.fill("Their public keys", keys.recipient)
		measure("seal", timePage, "Lock")
		tab.click("Clear everything")
		tab.pick(sealed)
		tab.waitText("locked for a public key")
		tab.fill("Secret key", keys.identity)
		measure("open", timePage, "Unlock")
		for _, peer := range peers {
			measure("seal, "+peer, timePeer, peer, "seal", keys.recipient, keys.identity)
			measure("open, "+peer, timePeer, peer, "open", keys.recipient, keys.identity)
			tab.run(`navigator.storage.getDirectory()
				.then((disk) => Promise.all(["peer-seal", "peer-open"].map((name) => disk.removeEntry(name))))`)
		}
		if round == rounds-1 {
			wantSameFile(b, tab.save("original"), original)
		}
		tab.click("Clear everything")
	}
	for _, way := range []string{"seal", "open"} {
		r.compare(way, way+", age-encryption", 1.5)
		r.compare(way, way+", libsodium", 1.5)
		r.compare(way, way+", libsodium-with-our-reader", 0)
	}
	reportMonitor(b, tab)
}

// Our command syncs its output to the disk before it ends, and age does not. So age is also
// timed with that sync after it.
func BenchmarkSealingBesideAge(b *testing.B) {
	const size, rounds = 1_000_000_000, 5
	keys := newKeyPair(b)
	original := randomFile(b, "original", size)
	syncFile(b, original)
	sealed, opened := original+".age", original+".opened"
	r := rates{}
	measure := func(name, output string, args ...string) {
		start := time.Now()
		if notes, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
			b.Fatalf("%s: %v: %s", name, err, notes)
		}
		r.add(name, size, time.Since(start))
		syncFile(b, output)
		r.add(name+" and sync", size, time.Since(start))
	}
	for round := range rounds {
		for suffix, program := range map[string][2][]string{
			", age":    {{"age", "-r"}, {"age", "-d"}},
			"":         {{binary, "seal", "--to"}, {binary, "open"}},
			" --plain": {{binary, "seal", "--plain", "--to"}, {binary, "open"}},
		} {
			measure("seal"+suffix, sealed, append(program[0], keys.recipient, "-o", sealed, original)...)
			measure("open"+suffix, opened, append(program[1], "-i", keys.file, "-o", opened, sealed)...)
			if round == 0 {
				wantSameFile(b, opened, original)
			}
			check(b, os.Remove(sealed))
			check(b, os.Remove(opened))
		}
	}
	for _, ours := range []string{"seal", "open", "seal --plain", "open --plain"} {
		way, plain := strings.CutSuffix(ours, " --plain")
		r.compare(ours, way+", age", map[bool]float64{false: 0.8, true: 0.95}[plain])
		r.compare(ours, way+", age and sync", 0)
	}
	b.ReportMetric(0, "ns/op")
}

func syncFile(tb testing.TB, path string) {
	file, err := os.Open(path)
	check(tb, err)
	check(tb, file.Sync())
	check(tb, file.Close())
}
