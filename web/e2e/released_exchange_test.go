package e2e

import (
	"net/url"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestExchangeWithTheRelease(t *testing.T) {
	old := releasedBinary(t)
	file := randomFile(t, "file", 3_000_000)
	relays := map[string]string{
		"old relay": startCommand(t, exec.Command(old, "serve", "--addr", "127.0.0.1:0")).url(),
		"new relay": serve(t),
	}
	for name, relay := range relays {
		for _, ends := range [][2]string{{old, binary}, {binary, old}} {
			out := filepath.Join(t.TempDir(), "out")
			sender := startCommand(t, exec.Command(ends[0], "send", "--relay", relay, file))
			if ends[0] == binary { // the released receiver can have a second try too
				_ = exec.Command(ends[1], "receive", "-o", "/dev/full", sender.firstLine).Run()
				sender.waitNote(t, "still offers it")
			}
			if said, err := exec.Command(ends[1], "receive", "-o", out, sender.firstLine).CombinedOutput(); err != nil {
				t.Fatalf("%s, %v: %v: %s", name, ends, err, said)
			}
			wantSameFile(t, out, file)
			check(t, sender.Wait())

			send := exec.Command(ends[0], "send", "--relay", relay)
			send.Stdin = strings.NewReader("a text")
			got, err := exec.Command(ends[1], "receive", startCommand(t, send).firstLine).Output()
			if string(got) != "a text" || err != nil {
				t.Errorf("%s, %v: received %q, %v", name, ends, got, err)
			}
		}
		tree := sampleTree(t, 3_000_000)
		out := t.TempDir()
		command(t, "", "receive", "-o", out, start(t, "send", "--relay", relay, tree).firstLine)
		wantSameTree(t, filepath.Join(out, "trip"), tree)
	}
}

func TestAReleasedPageWithAPresentOne(t *testing.T) {
	old := startCommand(t, exec.Command(releasedBinary(t), "serve", "--addr", "127.0.0.1:0", "--allow-origin", "*"))
	released := person(t, onLAN(old.url())+"exchange/")
	_, secret, _ := strings.Cut(released.startExchange(), "&")
	present := person(t, onLAN(serve(t))+"exchange/?join#v=1&relay="+url.QueryEscape(old.url())+"&"+secret).join()

	present.dropOnHeader(sampleTree(t, 10))
	present.waitText("the other end must update")
	files := []string{randomFile(t, "large", 3_000_000), randomFile(t, "small", 1)}
	present.dropOnHeader(files...)
	for _, file := range files {
		wantSameFile(t, released.save(filepath.Base(file)), file)
	}
	back := randomFile(t, "back", 3_000_000)
	released.pick(back)
	wantSameFile(t, present.save("back"), back)
	released.say("from the released page")
	present.waitTexts("from the released page")
	present.say("from the present page")
	released.waitTexts("from the released page", "from the present page")
}

func TestTheReleasesTabStorageOpens(t *testing.T) {
	site, upgrade := releasedSite(t)
	teacher := person(t, site+"class/")
	code := teacher.openClass()
	student := person(t, site+"class/").joinClass(code, "student")
	teacher.click("Write your own")
	teacher.fill("Message", "Own words")
	teacher.enter()
	student.waitText("1. Decrypt with the key")
	student.fill("Its message", "Own words")
	student.enter()
	student.waitText("Right: 10 of 10")
	teacher.click("Exchange")
	student.load(teacher.startExchange()).join().say("before")
	file := randomFile(t, "file", 100_000)
	student.pick(file)
	teacher.waitText("Save")

	upgrade()
	teacher.reload()
	teacher.waitText("Room " + code + ": 1 joined")
	student.say("from the old page")
	teacher.waitTexts("before", "from the old page")
	wantSameFile(t, teacher.save("file"), file)
	teacher.click("Class")
	teacher.waitText("Solved by 1 of 1")

	student.reload()
	student.waitTexts("before", "from the old page")
	student.click("In class " + code)
	student.waitText("Right: 10 of 10")
}
