package e2e

import (
	"crypto/x509"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// person opens a page in a browser context of its own.
func person(tb testing.TB, url string) *tab {
	tb.Helper()
	t := newTab(tb, chromedp.WithNewBrowserContext(), chromedp.WithNewWindow(true))
	call(t, network.Disable, cdp.Empty{}) // or each websocket frame would be copied to the test
	return t.load(url)
}

func (t *tab) startExchange() (link string) {
	t.Helper()
	t.click("Start an exchange")
	t.waitText("Waiting for the other end")
	return t.value("Invite link")
}

func (t *tab) join() *tab {
	t.Helper()
	t.click("Join")
	t.waitText("Connected")
	return t
}

func (t *tab) say(text string) {
	t.Helper()
	t.fill("Message", text)
	t.enter()
	t.waitValue("Message", "")
}

func (t *tab) reload() {
	t.Helper()
	t.do(chromedp.Reload())
	t.waitFor(`!document.querySelector(".loading")`)
}

func (t *tab) waitTexts(want ...string) {
	t.Helper()
	const shown = `[...document.querySelectorAll(".item .text")].map((p) => p.textContent)`
	t.waitFor(`JSON.stringify(`+shown+`) === JSON.stringify($1)`, want)
}

func TestExchangeOnPlainHTTP(t *testing.T) {
	host := person(t, onLAN(serve(t))+"exchange/")
	link := host.startExchange()
	const first, second = "<img id=hit src=x>\n  é 🙂", "a reply"
	host.say(first)

	guest := person(t, strings.Replace(link, "?join", "?join&utm_source=mail", 1)+".")
	guest.waitText("Nothing is sent until you join")
	if eval[bool](guest, "'subtle' in crypto") ||
		eval[bool](host, `document.body.innerText.match(/Connected|Sent|Delivered|cannot reach/) !== null`) {
		t.Fatal("this is a secure context, or the preview did something")
	}
	guest.join().waitTexts(first)
	host.waitText("Delivered")

	guest.click("Draw a new key each time")
	guest.fill("Key", "89, 2, 5")
	guest.say(second)
	file := randomFile(t, awkwardName, 5_000_000)
	guest.pick(file)
	host.waitText("Save")
	host.fill("Message", "unsent")
	host.reload()
	guest.reload()
	host.waitValue("Message", "unsent")
	guest.waitText("Connected")
	host.waitText("Connected") // until then the invite comes and goes, and moves the buttons
	wantSameFile(t, host.save(awkwardName), file)
	guest.say("after the reload")
	host.waitTexts(first, second, "after the reload")
	guest.waitTexts(first, second, "after the reload")

	host.click("Copy message")
	host.waitFor(`document.querySelector(".meta .copier [role=status]").textContent !== ""`)
	host.run(`document.querySelectorAll(".meta [aria-expanded]")[1].click()`)
	host.waitText("p=89 t=2 r=5")
	host.click("Open in the workbench")
	host.waitValue("Key", "p=89 t=2 r=5")
	host.waitValue("Message", second)
	host.click("Exchange")
	host.click("Leave")
	host.click("Leave and erase")
	guest.waitText("The other end has left")
	host.waitFor(`sessionStorage.length === 0 && !("hit" in window) && new Promise((done) => {
		indexedDB.open("orthocipher-files").onsuccess = (e) => {
			const parts = e.target.result.transaction("parts").objectStore("parts");
			parts.count().onsuccess = (c) => done(c.target.result === 0);
		};
	})`)
}

func TestFileSurvivesAKilledRelayAndAReload(t *testing.T) {
	server := start(t, "serve", "--addr", "127.0.0.1:0")
	valve := newValve(t, server.url())
	host := person(t, valve.url+"exchange/")
	guest := person(t, host.startExchange()).join()
	file := randomFile(t, "large", 8_000_000)
	valve.shutAfter(2_000_000)
	host.pick(file)
	guest.waitText("MB of 8.0 MB")

	check(t, server.Process.Kill())
	guest.waitText("Trying again")
	host.say("while it was down")
	valve.open()
	start(t, "serve", "--addr", strings.Trim(server.url(), "htp:/"))
	wantSameFile(t, guest.save("large"), file)
	guest.waitTexts("while it was down")

	file = randomFile(t, "second", 9_000_000)
	valve.shutAfter(2_000_000)
	host.pick(file)
	guest.waitText("MB of 9.0 MB")
	guest.reload()
	guest.waitText("Failed: this page was reloaded")
	valve.open()
	wantSameFile(t, guest.save("second"), file)
}

func TestCommandAndPageExchange(t *testing.T) {
	site := serve(t)
	file := randomFile(t, awkwardName, 3_000_000)
	sender := start(t, "send", "--relay", site, file)
	wantSameFile(t, person(t, sender.firstLine).join().save(awkwardName), file)
	check(t, sender.Wait())

	host := person(t, site+"exchange/")
	link := host.startExchange()
	host.waitText("Other devices cannot reach this link")
	host.say("one")
	host.say("two")
	if got := command(t, "", "receive", link) + command(t, "", "receive", link); got != "onetwo" {
		t.Errorf("received %q", got)
	}
	dir := t.TempDir()
	host.pick(file)
	command(t, "", "receive", "-o", dir, link)
	wantSameFile(t, filepath.Join(dir, awkwardName), file)
}

func TestCommandsExchangeOverTLS(t *testing.T) {
	donor := httptest.NewTLSServer(nil)
	dir := t.TempDir()
	donor.Close()
	key, err := x509.MarshalPKCS8PrivateKey(donor.TLS.Certificates[0].PrivateKey)
	check(t, err)
	both := filepath.Join(dir, "tls.pem")
	certificatePEM := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: donor.Certificate().Raw})
	keyPEM := pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})
	check(t, os.WriteFile(both, append(certificatePEM, keyPEM...), 0o600))
	t.Setenv("SSL_CERT_FILE", both)

	site := serve(t, "--tls-cert", both, "--tls-key", both)
	file := randomFile(t, "a", 100)
	sender := start(t, "send", "--relay", site, file)
	got, _ := os.ReadFile(file)
	if !strings.HasPrefix(site, "https:") || command(t, "", "receive", sender.firstLine) != string(got) {
		t.Errorf("the file changed on its way through %s", site)
	}
	check(t, sender.Wait())

	out, err := exec.Command(binary, "send", "--relay", serve(t, "--no-relay"), file).CombinedOutput()
	if err == nil || !strings.Contains(string(out), "no relay at this address") {
		t.Errorf("%v: %s", err, out)
	}
}

func TestRelayProblemsAreExplained(t *testing.T) {
	site := serve(t)
	atRelay := func(change func(http.ResponseWriter, *http.Request) bool) string {
		return proxied(t, site, func(w http.ResponseWriter, r *http.Request, next http.Handler) {
			if r.URL.Path != "/relay" || change(w, r) {
				next.ServeHTTP(w, r)
			}
		})
	}
	for want, url := range map[string]string{
		"A proxy redirects": atRelay(func(w http.ResponseWriter, r *http.Request) bool {
			http.Redirect(w, r, "/relay/", http.StatusMovedPermanently)
			return false
		}),
		"blocks or redirects the websocket upgrade": atRelay(func(_ http.ResponseWriter, r *http.Request) bool {
			r.Header.Del("Upgrade")
			return true
		}),
		"--allow-origin": atRelay(func(_ http.ResponseWriter, r *http.Request) bool {
			r.Host = "inner.test"
			return true
		}),
	} {
		tab := open(t, url+"exchange/")
		tab.click("Start an exchange")
		tab.waitText(want)
	}

	tab := newTab(t)
	tab.beforeLoad(`WebSocket = class extends WebSocket { constructor(url) { super(url, "orthocipher.relay.v0"); } }`)
	tab.load(site + "exchange/").click("Start an exchange")
	tab.waitText("reload the page")

	static := serve(t, "--no-relay")
	host := person(t, static+"exchange/")
	host.click("Start an exchange")
	host.waitText("There is no relay at this address")
	host.waitText("Seal a file instead")
	host.say("kept")
	host.fill("Another relay", serve(t, "--allow-origin", static))
	host.click("Use this relay")
	host.waitText("Waiting for the other end")
	link := host.value("Invite link")
	person(t, link).join().waitTexts("kept")
	open(t, link[:len(link)-9]).waitText("cut short")
	open(t, link[:strings.Index(link, "#")]).waitText("lost its secret")
}
