package e2e

import (
	"os"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// findBarriers runs axe-core, and looks for what that does not.
const findBarriers = `axe.run().then(({ violations }) => [
	...violations.flatMap((v) => v.nodes.map((n) => v.id + ": " + n.html)),
	...[...document.querySelectorAll("canvas")].filter((c) => !c.closest("[aria-label], [aria-hidden]"))
		.map((c) => "no text for " + c.outerHTML),
	...[...document.querySelectorAll("[data-on-click], [data-on-pointerdown]")].filter((e) => e.tabIndex < 0)
		.map((e) => "mouse only: " + e.outerHTML),
	...document.getAnimations().map(() => "something moves"),
	...(document.documentElement.scrollWidth > document.documentElement.clientWidth ? ["it scrolls sideways"] : []),
])`

// audit checks what is on show, narrow in one theme and wide in the other.
func (t *tab) audit(what string) {
	t.Helper()
	if !eval[bool](t, `"axe" in window`) {
		axe, err := os.ReadFile("../../.ci/node_modules/axe-core/axe.min.js")
		check(t, err)
		t.run(string(axe))
	}
	for i, theme := range []string{"dark", "light"} {
		call(t, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
			{Name: "prefers-color-scheme", Value: theme}, {Name: "prefers-reduced-motion", Value: "reduce"},
		}})
		t.do(chromedp.EmulateViewport([]int64{360, 1280}[i], 900))
		t.settle()
		for _, barrier := range eval[[]string](t, findBarriers) {
			t.Errorf("%s, %s: %.300s", what, theme, barrier)
		}
	}
}

func (t *tab) auditAfter(buttons ...string) {
	t.Helper()
	for _, text := range buttons {
		t.click(text)
		t.audit(text)
	}
}

func TestNoBarriersOnAnyPage(t *testing.T) {
	site := serve(t)
	loading, _ := stalled(t, site, "")
	loading.audit("before it runs")
	loading.run(`document.querySelector("main").append(document.createElement("button"))`)
	if len(eval[[]string](loading, findBarriers)) == 0 {
		t.Error("the audit passed a button with no name")
	}

	tab := open(t, site)
	tab.auditAfter("Emoji text", "Share link", "Seal with a passphrase", "A to Z in GF(27)")
	tab.fill("Key", "p=91 t=2 r=5")
	tab.audit("a bad key")
	tab.auditAfter("Matrices", "Anti-orthogonal", "Break")
	tab.breakExample()
	tab.audit("a broken cipher")
	tab.auditAfter("Learn", "Present")
	tab.click("Stop presenting")
	tab.click("GF(256)")
	for range 16 {
		tab.do(chromedp.KeyEvent(kb.PageDown))
		tab.audit("a slide")
	}

	tab.auditAfter("Exchange", "Start an exchange")
	guest := person(t, tab.value("Invite link"))
	guest.audit("an invite")
	guest.join().say("hello")
	guest.pick(randomFile(t, "file", 10))
	tab.waitText("Save")
	tab.audit("a conversation")
}

func TestNoBarriersInAClass(t *testing.T) {
	t.Parallel()
	page := serve(t) + "class/"
	tab, guest := person(t, page), person(t, page)
	tab.audit("the entrance")
	guest.joinClass(tab.openClass(), "student").waitText("You are in the class")
	guest.say("hello")
	tab.click("Find the key from a known block")
	guest.answer([]string{"S0"}, "0")
	guest.waitText("Not right")
	guest.audit("a student")
	tab.auditAfter("Write your own", "Attempts: 1")
	tab.click("Close: 1")
	tab.click("Reveal: 1")
	guest.auditAfter("All steps")
	tab.auditAfter("Present")
}

// tabTo moves the focus with the Tab key alone, and checks that it can be seen.
func (t *tab) tabTo(text string) {
	t.Helper()
	t.settle()
	for range 150 {
		t.do(chromedp.KeyEvent(kb.Tab))
		if eval[bool](t, `[button($1), labelled($1)].includes(document.activeElement)`, text) {
			t.waitFor(`getComputedStyle(document.activeElement).outlineStyle !== "none"`)
			return
		}
	}
	t.Fatalf("Tab never reaches %q", text)
}

func TestTheMainPathByKeyboard(t *testing.T) {
	tab := open(t, serve(t))
	use := func(names ...string) {
		t.Helper()
		for _, name := range names {
			tab.tabTo(name)
			tab.enter()
		}
	}
	announced := func(text string) {
		t.Helper()
		tab.waitFor(`[...document.querySelectorAll("[role=status]")].some((region) => region.textContent.includes($1))`, text)
	}
	tab.tabTo("Message")
	tab.do(chromedp.KeyEvent("typed by hand"))
	announced("The ciphertext is ready")
	use("Break it")
	announced("typed by hand")
	use("Class", "Open a room", "Decrypt with the key", "Close: 1", "Reveal: 1", "End the class", "Yes, end it")
	announced("The class has ended")
}
