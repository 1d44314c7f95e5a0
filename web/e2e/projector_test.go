package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/net/dial"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// sceneFaults finds what a class could not see, and what it should not.
const sceneFaults = `{
	const page = document.documentElement, scene = document.querySelector(".scene"), faults = [];
	const seen = (e) => e.checkVisibility({opacityProperty: true});
	if (page.scrollHeight > innerHeight || page.scrollWidth > innerWidth) faults.push("scrolls");
	for (const e of [scene, ...scene.querySelectorAll(":scope > :is(.stack, ol), .scroller")]) {
		if (e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 2) faults.push("cuts off " + e.className);
	}
	for (const e of scene.querySelectorAll(".task, .strip td, .facts code, .places li, .solvers")) {
		if (parseFloat(getComputedStyle(e).fontSize) < (e.closest(".dense") ? 18 : 20)) faults.push("has small text");
	}
	if ([...document.querySelectorAll("a, button, input, select")].some(seen)) faults.push("shows a control");
	[...new Set(faults)];
}`

func (t *tab) wantScene(text string) {
	t.Helper()
	t.waitFor(`document.querySelector(".scene")?.innerText.includes($1)`, text)
	for _, size := range [][2]int64{{1024, 768}, {1280, 720}} {
		t.do(chromedp.EmulateViewport(size[0], size[1]))
		t.settle()
		for _, fault := range eval[[]string](t, sceneFaults) {
			t.Errorf("%q at %v %s", text, size, fault)
		}
	}
}

func TestEverySceneFitsAProjector(t *testing.T) {
	t.Parallel()
	site := serve(t)
	desk := newDevice(t)
	teacher := desk.open(onLAN(site) + "class/")
	code, err := classroom.ParseCode(teacher.openClass())
	check(t, err)
	address, _ := wire.ParseAddress(site)
	key, err := cipher.ParseKey("p=127 t=5 r=9")
	check(t, err)
	var student *classroom.Student
	for i := range 24 {
		config := classroom.Config{Dial: dial.Relay(websocket.Dialer{}, address), Store: forgetful{}, OnChange: func() {}}
		student = classroom.Join(config, code, fmt.Sprint("a long nickname ", i), "")
		t.Cleanup(student.Stop)
		if i%4 == 0 {
			waitView(t, student, func(v classroom.View) bool { return v.Me != 0 && len(v.Seats) >= v.Me })
			check(t, student.Send(0, key, strings.Repeat("long ", 50)))
		}
	}
	screen := desk.open(eval[string](teacher, `button("Present in a second window").href`))
	screen.wantScene("24 joined")

	teacher.fill("Minutes", "8")
	for i, kind := range challenge.Presets {
		teacher.click(kind.String())
		screen.wantScene(fmt.Sprintf("%d. %v", i+1, kind))
	}
	teacher.click("Project: 1")
	c := waitView(t, student, func(v classroom.View) bool { return len(v.Challenges) > 0 }).Challenges[0]
	check(t, student.Answer(c, c.Solve(c.Key).Answers))
	screen.waitText("Solved by 1 of 24")
	screen.waitFor(`/\d:\d\d/.test(document.querySelector(".timer").innerText)`)

	teacher.click("Close: 1")
	screen.wantScene("Closed: no more answers")
	screen.wantNoText("Step 1")
	for i := range challenge.Presets {
		if i > 0 {
			teacher.click(fmt.Sprint("Close: ", i+1))
		}
		teacher.click(fmt.Sprint("Reveal: ", i+1))
		screen.waitText(fmt.Sprintf("%d. %v", i+1, challenge.Presets[i]))
		screen.wantScene("Step 1 of")
		teacher.click("Next step")
		screen.wantScene("Step 2 of")
		for step := 3; step <= eval[int](screen, `document.querySelector(".stride progress").max`); step++ {
			screen.do(chromedp.KeyEvent(kb.PageDown))
			screen.wantScene(fmt.Sprintf("Step %d of", step))
		}
	}

	// A challenge that is the same for all keeps its message off the screen, even once it is revealed.
	teacher.click("Write your own")
	teacher.fill("Message", "Own words")
	teacher.enter()
	teacher.click("Close: 9")
	teacher.click("Reveal: 9")
	screen.waitText("Your worked solution is on your device")
	screen.wantNoText("Own words")

	// The longest challenges that a teacher can write, with the working and without it.
	for i, own := range [][3]string{
		{"p=127 t=5 r=9", "", strings.Repeat("~", 127)},
		{"p=257 t=5 r=9", "", strings.Repeat("~", 280)},
		{"p=31 t=2 r=9", "abcdefghijklmnopqrstuvwxyz .,!?", strings.Repeat("z", 180)},
	} {
		teacher.click("Write your own")
		teacher.answer([]string{"Key", "Alphabet", "Message"}, own[:]...)
		screen.wantScene(fmt.Sprintf("%d. Decrypt", 10+i))
	}

	screen.do(chromedp.KeyEvent(kb.PageDown))
	screen.wantScene("The Wire")
	teacher.click("Present")
	teacher.do(chromedp.MouseEvent("mouseMoved", 10, 10))
	teacher.wantScene("The Wire")
	teacher.do(chromedp.KeyEvent(kb.ArrowRight))
	screen.wantScene("and 4 more")
	teacher.do(chromedp.KeyEvent(kb.Escape))
	teacher.waitText("The room is open")
}
