package e2e

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestLessonByKeyboard(t *testing.T) {
	tab := open(t, serve(t))
	tab.click("Learn")
	tab.fill("Your answer", "29")
	tab.enter()
	tab.waitText("Right: 29 is 3 mod 26.")
	tab.do(chromedp.KeyEvent(kb.PageDown)) // as a clicker does, while the box has the focus
	tab.waitText("Hill's cipher takes a block")
	tab.click("3. The cipher")
	tab.do(chromedp.KeyEvent(kb.ArrowRight + kb.ArrowRight + kb.ArrowLeft))
	tab.waitText("Row 0, term 2 of 7")
	tab.do(chromedp.KeyEvent(kb.ArrowRight+kb.ArrowRight, chromedp.KeyModifiers(kb.ModifierShift)))
	tab.waitText("Row 1, term 7 of 7")
	tab.click("Message")
	tab.do(chromedp.KeyEvent(kb.ArrowLeft)) // it moves the caret
	tab.click("Link to this step")
	open(t, tab.value("Link")).waitText("Row 1, term 7 of 7")

	tab.click("Present")
	tab.waitText("Key p=7 t=2 r=3")
	tab.do(chromedp.KeyEvent(kb.Escape))
	tab.waitText("Link to this step")
	tab.run("history.back()")
	tab.waitText("A matrix cipher over a finite field")
}

func TestWorksheetsPrint(t *testing.T) {
	tab := open(t, serve(t)+"learn/")
	tab.click("8. Practice")
	tab.run(`window.print = () => (window.printed = document.querySelector(".sheet h2").textContent)`)
	for button, title := range map[string]string{"Print the questions": "Worksheet", "Print the answers": "Answers"} {
		tab.click(button)
		tab.waitFor(`window.printed?.startsWith($1)`, title)
		pdf, err := chromedp.Run(tab.ctx, chromedp.PrintToPDF())
		check(t, err)
		if pages := len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1)); pages < 1 || pages > 2 {
			t.Errorf("%s takes %d pages, and a sheet of paper has two", title, pages)
		}
	}
}

// everyStep presses Next through every slide, and returns what a function of the page finds wrong.
// The slides of the menu that come after Practice are the side paths.
const everyStep = `(async (faultsNow) => {
	const drawn = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
	const menu = document.getElementById("slide"), faults = [];
	const seen = () => document.querySelector(".slide").innerHTML;
	for (const {value: id} of [...menu.options]) {
		menu.value = id;
		menu.dispatchEvent(new Event("input", {bubbles: true}));
		await drawn();
		if (document.querySelector(".slide").dataset.key !== id) faults.push(id + " did not open");
		for (let before; menu.value === id && before !== seen(); await drawn()) {
			before = seen();
			faults.push(...faultsNow().map((fault) => id + " " + fault));
			(document.querySelector(".strides :nth-child(3):not([aria-disabled])") ?? button("Next")).click();
		}
	}
	return [...new Set(faults)];
})`

const projectorFaults = `() => {
	const page = document.documentElement, slide = document.querySelector(".slide"), faults = [];
	const size = (e) => parseFloat(getComputedStyle(e).fontSize);
	if (page.scrollHeight > innerHeight) faults.push("is " + (page.scrollHeight - innerHeight) + " px too high");
	if (page.scrollWidth > innerWidth) faults.push("is " + (page.scrollWidth - innerWidth) + " px too wide");
	if (size(slide) < 21) faults.push("has small text");
	if ([...slide.querySelectorAll("td:not(.label)")].some((e) => size(e) < size(slide))) faults.push("has small numbers");
	if ([...slide.children].some((e) => e.scrollWidth > e.clientWidth + 2)) faults.push("overlaps itself");
	if (!document.querySelector(".controls .key").checkVisibility()) faults.push("hides the key");
	return faults;
}`

func TestEverySlideFitsAProjector(t *testing.T) {
	site := serve(t)
	for _, preset := range []string{"GF(7)", "GF(9)", "GF(89)", "GF(256)"} {
		for _, size := range [][2]int64{{1280, 720}, {1024, 768}} {
			t.Run(fmt.Sprint(preset, size), func(t *testing.T) {
				t.Parallel()
				tab := person(t, site+"learn/")
				tab.do(chromedp.EmulateViewport(size[0], size[1]))
				tab.click(preset)
				tab.click("Present")
				for _, fault := range eval[[]string](tab, everyStep+"("+projectorFaults+")") {
					t.Error(fault)
				}
			})
		}
	}
}

func TestTheLessonOnAPhone(t *testing.T) {
	t.Parallel()
	tab := person(t, serve(t)+"learn/")
	tab.do(chromedp.EmulateViewport(360, 640))
	tab.click("GF(256)")
	const sideways = `() => document.documentElement.scrollWidth > innerWidth ? ["scrolls sideways"] : []`
	for _, fault := range eval[[]string](tab, everyStep+"("+sideways+")") {
		t.Error(fault)
	}

	tab.click("2. The matrix")
	tab.click("Show the answer")
	tab.run(`scrollTo(0, document.body.scrollHeight)`)
	const top = `document.querySelector(".slide").getBoundingClientRect().top`
	tab.waitFor(top + " < -10")
	tab.run(`button("Next").click()`)
	tab.waitText("table of the differences")
	tab.waitFor(top + " >= 0")
}
