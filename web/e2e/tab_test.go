package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// patience bounds a wait for the page. It is no measure of speed.
const patience = 90 * time.Second

// A tab is a page that a test uses by its labels and text.
type tab struct {
	testing.TB
	ctx   context.Context
	close context.CancelFunc

	asked atomic.Int32 // how often the browser has asked before leaving the page
	stay  atomic.Bool  // the user's answer
}

// finders run in every page before its own scripts.
const finders = `
window.labelled = (text) => [...document.querySelectorAll("label")].find((l) => l.textContent === text)?.control
  ?? document.querySelector("[aria-label=" + JSON.stringify(text) + "]");
window.button = (text) => [...document.querySelectorAll("button:enabled, a")].find((b) => b.textContent === text);
window.drawn = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
window.faults = [];
addEventListener("pageshow", (e) => (window.restored = e.persisted));
for (const type of ["error", "unhandledrejection", "securitypolicyviolation"]) {
  addEventListener(type, (e) => faults.push(type + ": " + (e.message ?? e.reason ?? e.violatedDirective)));
}`

func newTab(tb testing.TB, options ...chromedp.ContextOption) *tab {
	tb.Helper()
	return newTabIn(tb, chrome, options...)
}

// newTabIn opens a tab in the profile of a browser, or of another tab.
func newTabIn(tb testing.TB, parent context.Context, options ...chromedp.ContextOption) *tab {
	tb.Helper()
	ctx, cancel := chromedp.NewContext(parent, options...)
	tb.Cleanup(cancel)
	t := &tab{TB: tb, ctx: ctx, close: cancel}
	t.beforeLoad(finders)
	dialogs := chromedp.Events(ctx, page.JavascriptDialogOpening)
	go func() {
		for _, err := range dialogs {
			if err != nil {
				return
			}
			t.asked.Add(1)
			answer := page.HandleJavaScriptDialogParams{Accept: !t.stay.Load()}
			_, _ = chromedp.Call(ctx, page.HandleJavaScriptDialog, answer) // the test sees it if the page is stuck
		}
	}()
	return t
}

func open(tb testing.TB, url string) *tab {
	tb.Helper()
	return newTab(tb).load(url)
}

// load opens the app, and fails the test at its end if the page had a fault.
func (t *tab) load(url string) *tab {
	t.Helper()
	t.do(chromedp.Navigate(url))
	t.waitFor(`!document.querySelector(".loading")`)
	t.Cleanup(t.checkFaults)
	return t
}

func (t *tab) checkFaults() {
	if t.ctx.Err() != nil {
		return // it was checked as it was closed
	}
	if faults := eval[[]string](t, "faults"); len(faults) > 0 {
		t.Errorf("the page had faults: %q", faults)
	}
}

func call[P, R any](t *tab, cmd cdp.Command[P, R], params P) R {
	t.Helper()
	result, err := chromedp.Call(t.ctx, cmd, params)
	check(t, err)
	return result
}

func (t *tab) beforeLoad(script string) {
	call(t, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

func (t *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.ctx, patience)
	defer cancel()
	check(t, chromedp.Do(ctx, steps...))
}

// script replaces $1, $2 and so on with args, as JSON.
func script(js string, args ...any) string {
	var pairs []string
	for i, arg := range args {
		text, _ := json.Marshal(arg)
		pairs = append(pairs, fmt.Sprint("$", i+1), string(text))
	}
	return strings.NewReplacer(pairs...).Replace(js)
}

func eval[T any](t *tab, js string, args ...any) T {
	t.Helper()
	result, err := chromedp.Run(t.ctx, chromedp.Evaluate[T](script(js, args...), chromedp.EvalAwaitPromise))
	check(t, err)
	return result
}

func (t *tab) run(js string, args ...any) {
	t.Helper()
	eval[chromedp.Void](t, js, args...)
}

func (t *tab) waitFor(js string, args ...any) {
	t.Helper()
	condition := script(js, args...)
	holds := "(async () => Boolean(await (" + condition + ")))()"
	for deadline := time.Now().Add(patience); !eval[bool](t, holds); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			says := eval[string](t, `document.body.innerText.replace(/\s+/g, " ")`)
			t.Fatalf("never true: %.300s\nThe page says: %.3000s", condition, says)
		}
	}
}

func (t *tab) waitText(text string) {
	t.Helper()
	t.waitFor("document.body.innerText.includes($1)", text)
}

func (t *tab) waitValue(label, want string) {
	t.Helper()
	t.waitFor("labelled($1)?.value === $2", label, want)
}

func (t *tab) settle() {
	t.Helper()
	call(t, page.BringToFront, cdp.Empty{})
	t.run("drawn()")
}

func (t *tab) value(label string) string {
	t.Helper()
	t.settle()
	return eval[string](t, "labelled($1).value", label)
}

// click presses a button, a link or a labelled control with the mouse.
func (t *tab) click(text string) {
	t.Helper()
	t.press(text)
	t.settle()
}

// press is click for a button that replaces the page.
func (t *tab) press(text string) {
	t.Helper()
	at := t.centreOf(text)
	t.do(chromedp.MouseClickXY(at[0], at[1]))
}

// centreOf scrolls to a button, a link or a labelled control, and returns where it then is.
func (t *tab) centreOf(text string) [2]float64 {
	t.Helper()
	t.settle()
	t.waitFor("button($1) ?? labelled($1)", text)
	return eval[[2]float64](t, `{
		const target = button($1) ?? labelled($1);
		target.scrollIntoView({block: "center"});
		const box = target.getBoundingClientRect();
		[box.x + box.width / 2, box.y + box.height / 2];
	}`, text)
}

// enter presses Enter as a keyboard does, where preventing the key also prevents
// its character.
func (t *tab) enter() {
	call(t, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "Enter", Text: "\r"})
}

// fill replaces what a text box holds.
func (t *tab) fill(label, text string) {
	t.Helper()
	t.settle()
	t.run("labelled($1).focus(), labelled($1).select()", label)
	call(t, input.InsertText, input.InsertTextParams{Text: text})
	t.settle()
}
