package e2e

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestThePageRetries(t *testing.T) {
	valve := newValve(t, serve(t))
	host := person(t, valve.url+"exchange/")
	guest := person(t, host.startExchange()).join()
	for name, who := range map[string][2]*tab{"a": {guest, guest}, "b": {guest, host}, "c": {host, host}} {
		cancels, retries := who[0], who[1]
		file := randomFile(t, name, 4_000_000)
		valve.shutAfter(1_000_000)
		host.pick(file)
		guest.waitText("B of 4.0 MB")
		cancels.click("Cancel")
		valve.open()
		host.waitText("Retry")
		retries.click("Retry")
		wantSameFile(t, guest.save(name), file)
		host.waitFor(`!button("Retry") && !button("Cancel")`)
	}
}

func TestSendOutlastsItsReceivers(t *testing.T) {
	file := randomFile(t, "large", 4_000_000)
	data, err := os.ReadFile(file)
	check(t, err)
	for name, input := range map[string]string{"a file": file, "a pipe": "-"} {
		t.Run(name, func(t *testing.T) {
			valve := newValve(t, serve(t))
			out := filepath.Join(t.TempDir(), "out")
			send := exec.Command(binary, "send", "--relay", valve.url, input)
			send.Stdin = bytes.NewReader(data)
			sender := startCommand(t, send)

			said, err := exec.Command(binary, "receive", "-o", "/dev/full", sender.firstLine).CombinedOutput()
			if err == nil {
				t.Fatalf("a full disk took it: %s", said)
			}
			sender.waitNote(t, "the same link still offers it")

			valve.shutAfter(1_000_000)
			killed := background(t, "receive", "-o", out, sender.firstLine)
			valve.waitShut()
			check(t, killed.Process.Kill())
			valve.open()

			command(t, "", "receive", "-o", out, sender.firstLine)
			wantSameFile(t, out, file)
			if left, err := os.ReadDir(filepath.Dir(out)); err != nil || len(left) != 1 {
				t.Errorf("the killed receiver left something behind: %v, %v", left, err)
			}
			sender.waitNote(t, "the receiver has started again, or someone else has opened the link; still offering it")
			sender.waitNote(t, "this try stopped, as the receiver no longer has the start of it; the same link still")
			check(t, sender.Wait())
		})
	}
}

func TestSendOutlastsAReceiverThatCannotStoreAText(t *testing.T) {
	send := exec.Command(binary, "send", "--relay", serve(t))
	send.Stdin = strings.NewReader("a text")
	sender := startCommand(t, send)
	if said, err := exec.Command(binary, "receive", "-o", "/dev/full", sender.firstLine).CombinedOutput(); err == nil {
		t.Fatalf("a full disk took it: %s", said)
	}
	if got := command(t, "", "receive", sender.firstLine); got != "a text" {
		t.Errorf("received %q", got)
	}
	check(t, sender.Wait())
}

func TestNobodyIsThere(t *testing.T) {
	t.Parallel()
	site := serve(t)
	sender := start(t, "send", "--relay", site, "--timeout", "1s", randomFile(t, "file", 10))
	sender.waitNote(t, "nobody was at the other end for 1s")
	if sender.Wait() == nil {
		t.Error("send gave up, and reported success")
	}

	receiver := background(t, "receive", "--timeout", "14s", sender.firstLine)
	guest := person(t, sender.firstLine)
	guest.click("Join")
	guest.waitText("Nobody is there")
	receiver.waitNote(t, "nobody is there")
	receiver.waitNote(t, "nobody was at the other end for 14s")
	if receiver.Wait() == nil {
		t.Error("receive gave up, and reported success")
	}
}
