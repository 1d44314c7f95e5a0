package e2e

import (
	"context"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// travel goes back or forward in the tab's history, to a page in the browser's cache.
func (t *tab) travel(steps int) {
	t.Helper()
	t.run(`window.restored = false, setTimeout(() => history.go($1))`, steps)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if ok, _ := chromedp.Run(t.ctx, chromedp.Evaluate[bool](`window.restored`)); ok {
			return
		}
	}
	t.Fatal("the page did not come from the back/forward cache")
}

// shut closes the tab as a user does, who must not be asked.
func (t *tab) shut() {
	t.Helper()
	t.wantQuestion(false)
	t.checkFaults()
	t.close()
}

// wantQuestion checks whether closing the tab would ask first. It does not close it.
func (t *tab) wantQuestion(asks bool) {
	t.Helper()
	t.waitFor(`dispatchEvent(new Event("beforeunload", {cancelable: true})) !== $1`, asks)
}

// A device is a browser profile, whose tabs share their storage.
type device struct {
	testing.TB
	ctx context.Context
}

func newDevice(tb testing.TB) device {
	return device{tb, newTab(tb, chromedp.WithNewBrowserContext(), chromedp.WithNewWindow(true)).ctx}
}

func (d device) newTab() *tab { return newTabIn(d.TB, d.ctx, chromedp.WithNewWindow(true)) }

func (d device) open(url string) *tab {
	d.Helper()
	return d.newTab().load(url)
}

func TestBackKeepsTheNewerConversation(t *testing.T) {
	site := serve(t)
	host := person(t, site+"exchange/")
	guest := person(t, host.startExchange()).join()
	guest.say("one")
	host.waitTexts("one")

	host.load(site).waitText("Exchange: connected")
	host.click("Exchange")
	guest.say("two")
	host.waitTexts("one", "two")
	host.say("three")
	host.travel(-2)
	host.waitTexts("one", "two", "three")
	guest.say("four")
	host.waitTexts("one", "two", "three", "four")
	host.travel(2)
	host.waitTexts("one", "two", "three", "four")
	host.reload()
	host.waitTexts("one", "two", "three", "four")

	host.do(chromedp.Navigate(site + "healthz"))
	guest.waitText("Waiting for the other end to come back")
	guest.say("five")
	guest.waitFor(`document.querySelector(".item:last-child").innerText.includes("Waiting")`)
	host.travel(-1)
	host.waitTexts("one", "two", "three", "four", "five")
	if host.asked.Load() > 0 {
		t.Error("the browser asked, with nothing to lose")
	}
}

func TestBackKeepsTheNewerChallenge(t *testing.T) {
	site := serve(t)
	teacher := person(t, site+"class/")
	student := person(t, site+"class/").joinClass(teacher.openClass(), "student")
	teacher.click("Decrypt with the key")
	teacher.load(site).click("Class")
	teacher.click("Forge one symbol")
	student.waitText("2. Forge one symbol")

	teacher.travel(-2)
	teacher.waitText("2. Forge one symbol")
	teacher.click("Find the key from a known block")
	student.waitText("3. Find the key")
	student.click("Challenge 2")
	student.waitText("2. Forge one symbol")

	teacher.do(chromedp.Navigate(site + "healthz"))
	student.waitText("Waiting for the teacher")
}

func TestAClassOutlivesItsTabs(t *testing.T) {
	site := onLAN(serve(t))
	desk, phone := newDevice(t), newDevice(t)
	teacher := desk.open(site + "class/")
	teacher.waitText("for 30 days")
	code := teacher.openClass()
	student := phone.open(site+"class/").joinClass(code, "student")
	teacher.click("Write your own")
	teacher.fill("Message", "Own words")
	teacher.enter()
	student.waitText("1. Decrypt with the key")
	student.fill("Its message", "Own words")
	student.enter()
	student.waitText("Right: 10 of 10")

	teacher.shut()
	student.waitText("Waiting for the teacher")
	student.say("while away")
	teacher = desk.open(site + "class/")
	teacher.waitText("Your room " + code)
	teacher.audit("an offer to resume")
	teacher.click("Resume")
	teacher.waitText("Solved by 1 of 1")
	student.waitTexts("while away")

	for _, back := range []func(){func() { student.click("Resume") }, func() { student.joinClass(code, "student") }} {
		student.shut()
		student = phone.open(site + "class/")
		back()
		student.waitText("You are in the class as student")
		student.waitText("Right: 10 of 10")
	}
	teacher.waitText("1 joined")

	second := desk.open(site + "class/")
	second.click("Resume")
	teacher.waitText("now open in another tab")
	second.click("Forge one symbol")
	student.waitText("2. Forge one symbol")
	second.shut()
	teacher.click("Erase")
	teacher.click("Yes, erase")
	teacher.waitFor(`localStorage.length === 0 && !button("Resume")`)

	student.shut()
	later := phone.newTab()
	later.beforeLoad(daysLater(31))
	later.load(site + "class/").waitFor(`localStorage.length === 0 && !button("Resume")`)
}

// daysLater returns a script that moves the page's calendar on.
func daysLater(days int) string {
	return script(`{
		const Real = Date, now = () => Real.now() + $1 * 86400e3;
		window.Date = class extends Real {
			constructor(...args) { super(...(args.length ? args : [now()])); }
			static now() { return now(); }
		};
	}`, days)
}

func TestSessionsRunOnEveryPage(t *testing.T) {
	site := serve(t)
	teacher := person(t, site+"class/")
	const headerHeight = `document.querySelector(".masthead").offsetHeight`
	withoutSigns := eval[int](teacher, headerHeight)
	code := teacher.openClass()
	teacher.click("Exchange")
	link := teacher.startExchange()
	teacher.click("Learn")
	teacher.reload()

	student := person(t, site+"class/").joinClass(code, "student")
	student.waitText("You are in the class")
	student.load(link).join().say("hello")
	student.waitText("Delivered")
	student.waitText("In class " + code)
	teacher.waitText("Exchange: 1 new")
	teacher.audit("the signs")
	if withSigns := eval[int](teacher, headerHeight); withSigns != withoutSigns {
		t.Errorf("the signs move the page by %d px", withSigns-withoutSigns)
	}
	teacher.click("Room " + code + ": 1 joined")
	teacher.waitText("The room is open")
}

func TestClosingAsksOnlyWhenAFileIsAtRisk(t *testing.T) {
	valve := newValve(t, serve(t))
	host := person(t, valve.url+"exchange/")
	guest := person(t, host.startExchange()).join()
	host.say("a text")
	guest.waitTexts("a text")
	host.wantQuestion(false)
	guest.wantQuestion(false)

	valve.shutAfter(1_000_000)
	host.pick(randomFile(t, "large", 4_000_000))
	guest.waitText("B of 4.0 MB")
	guest.click("Learn")
	guest.wantQuestion(true)
	host.wantQuestion(true)
	host.stay.Store(true)
	call(host, page.Close, cdp.Empty{})
	for deadline := time.Now().Add(patience); host.asked.Load() == 0; time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the browser did not ask")
		}
	}
	valve.open()
	host.waitText("Delivered")
	host.wantQuestion(false)
	guest.wantQuestion(true)
	guest.click("Exchange")
	guest.save("large")
	guest.wantQuestion(false)
	guest.reload()
	guest.waitText("Save")
	guest.wantQuestion(false)

	guest.click("Workbench")
	guest.pick(randomFile(t, "note", 10))
	guest.waitText("Encrypt file")
	guest.wantQuestion(false)
	guest.click("Seal with a passphrase")
	guest.generatePassphrase()
	guest.click("Seal file")
	guest.waitText("Save note.age")
	guest.wantQuestion(true)
	guest.save("note.age")
	guest.wantQuestion(false)
}
