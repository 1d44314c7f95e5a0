package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// translator stands in for a browser's. Its language is English with ¿ before each text.
// It runs only when it is called, so whatever a redraw undoes stays undone.
const translator = `
window.texts = (root = document.getElementById("app")) => {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const found = [];
  while (walker.nextNode()) found.push(walker.currentNode);
  return found;
};
const translatable = (element) => !element.closest("[translate=no], textarea");
window.untranslated = () => texts().filter((text) => translatable(text.parentElement) && !text.data.startsWith("¿"));
const wrapped = (text) => {
  const outer = document.createElement("font");
  outer.appendChild(document.createElement("font")).append("¿" + text.data);
  return outer;
};
const ways = {
  wrapping: (text) => text.replaceWith(wrapped(text)),
  rewriting: (text) => (text.data = "¿" + text.data),
  reordering: (text) => (text.parentNode.append(wrapped(text)), text.remove()),
};
window.translatePage = (way) => {
  untranslated().forEach(ways[way]);
  for (const element of document.querySelectorAll("[aria-label]:not([aria-label^='¿'])")) {
    if (translatable(element)) element.ariaLabel = "¿" + element.ariaLabel;
  }
};`

var waysToTranslate = []string{"wrapping", "rewriting", "reordering"}

// wantUntranslated checks the list of the texts that a translator has yet to do.
func (t *tab) wantUntranslated(want ...string) {
	t.Helper()
	t.settle()
	if got := eval[[]string](t, `untranslated().map((text) => text.data)`); !slices.Equal(got, want) {
		t.Errorf("untranslated: %q, want %q", got, want)
	}
}

// typeIn replaces what a box holds. It finds the box by id, as the labels may be translated.
func (t *tab) typeIn(id, text string) {
	t.Helper()
	t.settle()
	t.run(`document.getElementById($1).focus(), document.getElementById($1).select()`, id)
	t.do(chromedp.KeyEvent(text))
	t.settle()
}

// choose presses a button, link or label, whether or not it is translated.
func (t *tab) choose(text string) {
	t.Helper()
	t.settle()
	t.run(`[...document.querySelectorAll("button, a, label")]
		.find((element) => element.textContent.replaceAll("¿", "") === $1).click()`, text)
	t.settle()
}

func TestARedrawKeepsTheTranslation(t *testing.T) {
	site := serve(t)
	for _, way := range waysToTranslate {
		t.Run(way, func(t *testing.T) {
			tab := open(t, site)
			tab.click("Paper's example")
			tab.run(translator)
			tab.run(`translatePage($1)`, way)

			tab.typeIn("message", "CD")
			tab.run(`document.activeElement.setSelectionRange(1, 1)`)
			for _, letter := range "OVI" {
				tab.do(chromedp.KeyEvent(string(letter)))
				tab.settle()
			}
			tab.waitFor(`document.activeElement.value === "COVID" && document.activeElement.selectionStart === 4`)
			tab.wantUntranslated()

			tab.choose("Random key")
			key := eval[string](tab, `document.getElementById("key").value`)
			tab.waitFor(`document.querySelector("#key-feedback code").textContent === $1`, key)
			tab.wantUntranslated()

			tab.choose("symbols")
			tab.waitText("Element numbers in")
			tab.waitFor(`!document.body.textContent.includes("The paper's way") && labelled("¿Mode")`)
			tab.waitFor(`untranslated().every((text) => text.parentElement.closest(".mode .hint, .problem"))`)
		})
	}
}

// Nothing stale stays and nothing is lost, when the page is translated again after every step.
func TestATranslatedPageSaysWhatAPlainOneDoes(t *testing.T) {
	site := serve(t)
	press := func(text string) func(*tab) { return func(tab *tab) { tab.choose(text) } }
	enter := func(id, text string) func(*tab) { return func(tab *tab) { tab.typeIn(id, text) } }
	steps := []func(*tab){
		press("Paper's example"), press("Share link"), press("Include the key"), press("A to Z in GF(27)"),
		enter("key", "p=2 t=3 r=7 P=0x11B"), enter("key", "p=91"), press("Emoji text"), press("Paper's example"),
		press("Matrices"), press("From r and s"), enter("Field", "7"), press("Built here"), press("Workbench"),
	}
	follow := func(way string) (said []string) {
		tab := open(t, site)
		defer tab.close()
		tab.run(translator)
		for _, step := range steps {
			if way != "" {
				tab.run(`translatePage($1)`, way)
			}
			step(tab)
			texts := eval[[]string](tab, `texts().map((text) => text.data.replace("¿", ""))`)
			if way == "reordering" {
				slices.Sort(texts)
			}
			said = append(said, strings.Join(texts, "\n"))
		}
		tab.checkFaults()
		return said
	}
	plain := follow("")
	for _, way := range waysToTranslate {
		for i, got := range follow(way) {
			want := strings.Split(plain[i], "\n")
			if way == "reordering" {
				slices.Sort(want)
			}
			if !slices.Equal(strings.Split(got, "\n"), want) {
				t.Fatalf("%s, after step %d, the page says %q\nwant %q", way, i, got, want)
			}
		}
	}
}

func TestChangingPartOfASentenceKeepsTheRestTranslated(t *testing.T) {
	tab := open(t, serve(t))
	tab.click("Emoji text")
	tab.run(translator)
	tab.run(`translatePage("wrapping")`)
	tab.run(`{
		const key = document.getElementById("key");
		key.value = "p=2 t=3 r=7 P=0x11B";
		key.dispatchEvent(new Event("input", {bubbles: true}));
	}`)
	tab.wantUntranslated(". P is irreducible but not primitive, which gives a field all the same.")
}

func TestATranslationOutlastsTheStart(t *testing.T) {
	tab, release := stalled(t, serve(t), "matrices/")
	tab.run(translator)
	tab.run(`translatePage("wrapping")`)
	release()
	tab.waitFor(`!document.querySelector(".loading")`)
	tab.wantUntranslated()
}

func TestValuesAreNotTranslated(t *testing.T) {
	tab := open(t, serve(t))
	tab.run(translator)
	wantExact := func(selectors ...string) {
		t.Helper()
		tab.run(`translatePage("wrapping")`)
		for _, selector := range append(selectors, "input[type=text], textarea") {
			matches := eval[[]string](tab, `[...document.querySelectorAll($1)].map((element) =>
				element.closest("[translate=no]") ? "" : element.outerHTML)`, selector)
			if unmarked := strings.Join(matches, ""); len(matches) == 0 || unmarked != "" {
				t.Errorf("%d of %s, and these are not marked: %.300s", len(matches), selector, unmarked)
			}
		}
	}
	tab.choose("Emoji text")
	tab.choose("Share link")
	tab.pick(randomFile(t, "gift", 10))
	tab.waitText("gift")
	wantExact("code", "math", "var", "option", "bdi", ".legend")

	tab.choose("Matrices")
	wantExact("math", "svg text")
	tab.waitText("13¿ over GF(13)")

	tab.choose("Break")
	tab.choose("Paper's example")
	tab.waitText("COVID-19")
	wantExact("code", "td", ".recovered", ".verdict")
}
