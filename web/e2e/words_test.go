package e2e

import (
	"net"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
)

// keys types at the caret, a character at a time.
func (t *tab) keys(text string) {
	t.Helper()
	for _, c := range text {
		call(t, input.InsertText, input.InsertTextParams{Text: string(c)})
		t.run("drawn()")
	}
}

func TestWordsBetweenPages(t *testing.T) {
	site := onLAN(serve(t)) + "exchange/"
	host := person(t, site)
	link := host.startExchange()
	file := randomFile(t, "file", 1000)
	host.pick(file)
	host.click("Show words")
	host.waitText("chooses Enter words")
	spoken := strings.Fields(eval[string](host, "spoken.textContent"))
	host.audit("the words")

	guest := person(t, site)
	guest.click("Enter words")
	guest.waitText("0 of 6 words")
	guest.keys(strings.ToUpper(spoken[0][:3]) + " " + spoken[1] + "x ")
	guest.waitText("“" + spoken[1] + "x”, is not in the list")
	guest.audit("a word that is not in the list")
	guest.click("Use " + spoken[1])
	guest.keys(spoken[2] + "-" + spoken[3] + " " + spoken[4] + " " + spoken[5][:3])
	guest.enter()
	wantSameFile(t, guest.save("file"), file)

	host.reload()
	host.waitText("Connected")
	guest.click("Leave")
	guest.click("Leave and erase")
	host.say("the link still works")
	guest.load(strings.Replace(link, "#", "%23", 1)).waitText("sends its secret to the server")
	guest.join().waitTexts("the link still works")
	if address := eval[string](guest, "location.href"); address != site {
		t.Errorf("the address bar shows %s", address)
	}
}

// servedAt returns the site of a send that is its own relay.
func (p *process) servedAt(tb testing.TB) string {
	p.waitNote(tb, "only this computer can reach")
	_, rest, _ := strings.Cut(p.stderr.String(), "serving this one exchange at ")
	address, _, _ := strings.Cut(rest, ",")
	return address
}

func TestSendNeedsNoRelay(t *testing.T) {
	file := randomFile(t, "file", 100_000)
	t.Setenv("ORTHOCIPHER_RELAY", "http://127.0.0.1:1")
	sender := start(t, "send", "--addr", "127.0.0.1:0", "--words", file)
	address := sender.servedAt(t)
	if !strings.Contains(sender.stderr.String(), "█ ▄▄▄▄▄ █") {
		t.Errorf("there is no QR code in:\n%s", &sender.stderr)
	}
	out := filepath.Join(t.TempDir(), "out")
	command(t, sender.firstLine, "receive", "--relay", address, "-o", out, "-")
	wantSameFile(t, out, file)
	check(t, sender.Wait())
	if _, err := net.Dial("tcp", address); err == nil {
		t.Error("it still listens")
	}

	sender = start(t, "send", "--addr", "127.0.0.1:0", file)
	check(t, exec.Command(releasedBinary(t), "receive", "-o", out, "--force", sender.firstLine).Run())
	check(t, sender.Wait())
}

func TestAMisheardWordIsChangedAndAReplyWithdrawn(t *testing.T) {
	t.Parallel()
	site := serve(t)
	sender := start(t, "send", "--relay", site, "--words", randomFile(t, "file", 10))
	right := strings.ReplaceAll(sender.firstLine, "-", " ")
	const wrong = "acid acid acid acid acid acid"
	guest := person(t, site+"exchange/")
	guest.click("Enter words")
	guest.waitText("0 of 6 words")
	guest.fill("Words", wrong)
	guest.enter()
	guest.waitText("Nobody is there")
	guest.click("Change the words")
	guest.waitValue("Words", wrong)
	guest.waitText("6 of 6 words")
	guest.fill("Words", right)
	guest.enter()
	check(t, sender.Wait())

	guest.waitText("The other end has left")
	guest.say("thanks")
	guest.waitText("it takes no replies")
	guest.click("Withdraw")
	guest.waitText("Withdrawn")
}

func TestReceiveIsRunOnceForEachItem(t *testing.T) {
	t.Parallel()
	host := person(t, serve(t))
	host.run(`[...document.links].find((a) => a.textContent === "send it to another device").click()`)
	host.waitText("Start an exchange")
	link := host.startExchange()
	out := t.TempDir()
	first, second := randomFile(t, "first", 10), randomFile(t, "second", 10)
	host.pick(first)
	host.waitText("first")
	host.pick(second)
	host.waitText("second")
	command(t, link, "receive", "-o", out)
	host.waitText("run it again")
	command(t, link, "receive", "-o", out)
	wantSameFile(t, filepath.Join(out, "first"), first)
	wantSameFile(t, filepath.Join(out, "second"), second)
}
