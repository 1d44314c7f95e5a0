package e2e

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/net/dial"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

func (t *tab) openClass() (code string) {
	t.Helper()
	t.click("Open a room")
	t.waitText("The room is open")
	return eval[string](t, `document.querySelector(".code").textContent`)
}

func (t *tab) joinClass(code, nickname string) *tab {
	t.Helper()
	t.fill("Code", code)
	t.fill("Nickname", nickname)
	t.enter()
	return t
}

// forgetful is the store of a student who never reloads.
type forgetful struct{}

func (forgetful) Stored(string) map[string]string { return nil }
func (forgetful) Store(string, string) bool       { return true }
func (forgetful) Forget(string)                   {}

func waitView(t *testing.T, s *classroom.Student, done func(classroom.View) bool) classroom.View {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(s.View()); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("a student is stuck at %.1000v", s.View())
		}
	}
	return s.View()
}

// The teacher and two students are pages, and 57 more students run the same engine natively.
func TestAClassOfSixtyFromOneAddress(t *testing.T) {
	server := start(t, "serve", "--addr", "127.0.0.1:0")
	page := onLAN(server.url()) + "class/"
	teacher := person(t, page)
	shown := teacher.openClass()
	code, err := classroom.ParseCode(shown)
	check(t, err)

	const markup, formula, secret = "<img id=hit src=x>", `=1+1,"x"`, "meet me at the gate"
	one := person(t, page)
	one.waitText("This room is open on purpose")
	one.joinClass("AAAA AAAA", markup).waitText("No class with that code")
	one.joinClass(strings.ToLower(strings.ReplaceAll(shown, " ", "")), markup)
	one.waitText("You are in the class as " + markup)
	label := eval[string](teacher, `document.querySelector(".qr").ariaLabel`)
	two := person(t, strings.TrimPrefix(label, "A QR code for "))
	two.waitValue("Code", shown)
	two.joinClass(shown, markup).waitText("nickname is taken")
	two.joinClass(shown, formula).waitText("You are in the class")

	address, _ := wire.ParseAddress(server.url())
	crowd := make([]*classroom.Student, 57)
	for i := range crowd {
		config := classroom.Config{Dial: dial.Relay(websocket.Dialer{}, address), Store: forgetful{}, OnChange: func() {}}
		crowd[i] = classroom.Join(config, code, fmt.Sprint("student ", i), fmt.Sprint(1000+i))
		t.Cleanup(crowd[i].Stop)
	}
	teacher.waitText("59 joined")

	one.fill("Key", "127, 5, 9")
	one.say("in the open")
	two.waitText("p=127 t=5 r=9")
	teacher.click("Keep the key off the wire")
	one.waitText("The key stays off the wire")
	one.say(secret)
	two.waitText("Your key does not open this")
	two.click("Break parcel 2")
	two.waitText(secret)
	two.click("Class")
	two.fill("Key", "p=127 t=5 r=9")
	two.waitTexts("in the open", secret)

	teacher.click("Decrypt with the key")
	messages := map[string]bool{}
	var answers []string
	for _, s := range crowd {
		c := waitView(t, s, func(v classroom.View) bool { return len(v.Challenges) == 1 }).Challenges[0]
		answers = c.Solve(c.Key).Answers
		messages[answers[2]] = true
		check(t, s.Answer(c, answers))
	}
	if len(messages) != len(crowd) {
		t.Errorf("%d students have %d messages between them", len(crowd), len(messages))
	}
	own := two.workOutDecryption()
	two.answer(decryptionSteps, own[0], own[1], answers[2]) // a classmate's message
	two.waitText("Not right. Tries left: 4. You have 4 of 10")
	teacher.reload()
	teacher.waitText("Solved by 57 of 59")

	check(t, server.Process.Kill())
	one.waitText("keeps trying")
	one.say("while it was down")
	start(t, "serve", "--addr", strings.Trim(server.url(), "htp:/"))
	two.waitTexts("in the open", secret, "while it was down")
	one.reload()
	one.waitTexts("in the open", secret, "while it was down")

	teacher.click("Write your own")
	teacher.fill("Message", "Own words")
	teacher.enter()
	one.waitText("2. Decrypt with the key")
	one.fill("Its message", "wrong")
	one.enter()
	one.waitText("Tries left: 4")
	one.fill("Its message", "own words")
	one.enter()
	one.waitText("Right: 8 of 10")

	teacher.click("Pause")
	one.waitText("has paused")
	file := "class-" + string(code) + ".csv"
	teacher.click("End the class")
	teacher.click("Stay")
	csv, err := os.ReadFile(teacher.download("Export CSV", file))
	check(t, err)
	rows := strings.Split(string(csv), "\r\n")
	solved := regexp.MustCompile(`"student \d+",\d+,10,10,,10\d\d,"Decrypt with the key \(by hand\)",right,1,`)
	if len(solved.FindAll(csv, -1)) != 57 || !strings.HasPrefix(rows[58], `"'`+markup+`",1,8,,8,`) ||
		!strings.HasPrefix(rows[59], `"'=1+1,""x""",2,4,4,,`) {
		t.Errorf("the scoreboard is %s", csv)
	}
	teacher.click("Remove " + formula)
	teacher.click("Yes, remove " + formula)
	two.waitText("has removed you")
	teacher.click("Lock")
	two.click("Leave")
	two.joinClass(shown, "back again").waitText("has locked this class")

	teacher.click("End the class")
	teacher.click("Yes, end it")
	one.waitText("The class has ended")
	for _, s := range crowd {
		waitView(t, s, func(v classroom.View) bool { return v.Ended && len(v.Wire) == 3 && len(v.Students()) == 58 })
	}
	teacher.click("Erase the room")
	teacher.click("Yes, erase it")
	teacher.waitText("has been erased")
	teacher.waitFor(`sessionStorage.length + localStorage.length === 0 && !("hit" in window)`)
}
