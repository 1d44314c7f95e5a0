package e2e

import (
	"encoding/base64"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestPageAndCommandAgree(t *testing.T) {
	tab := open(t, serve(t))
	tab.waitText("for study and can be broken")
	const text = "\ufeff\nnaïve 🙂  "
	tab.fill("Message", text)
	key := tab.value("Key")
	if got := command(t, tab.value("Ciphertext"), "decrypt", "--key", key); got != text {
		t.Errorf("the command read %q", got)
	}
	tab.fill("Ciphertext", command(t, text+"\x00!", "encrypt", "--armor", "--key", key))
	tab.waitValue("Message", text+"\x00!")

	tab.click("Paper's example")
	if got := tab.value("Ciphertext"); !strings.HasPrefix(got, "56 26 58 77 ") {
		t.Errorf("the paper's example gives %q", got)
	}
}

func TestTypingKeepsCaretAndScroll(t *testing.T) {
	tab := open(t, serve(t))
	tab.click("Paper's example")
	lines := strings.Repeat("AZ\n", 60)
	tab.fill("Message", lines[:90]+"AB"+lines[90:])
	tab.run(`{ const box = labelled("Message"); box.setSelectionRange(91, 91); box.scrollTop = 650; }`)
	for _, key := range []string{"C", "z", kb.Backspace, "D"} {
		tab.do(chromedp.KeyEvent(key))
		tab.settle()
	}
	tab.waitValue("Message", lines[:90]+"ACDB"+lines[90:])
	const caretAndScroll = `[document.activeElement.selectionStart, document.activeElement.scrollTop]`
	if got := eval[[2]int](tab, caretAndScroll); got != [2]int{93, 650} {
		t.Errorf("caret and scroll are %v", got)
	}
}

func TestCompositionSurvivesARedraw(t *testing.T) {
	tab := open(t, serve(t))
	tab.fill("Message", "[]")
	tab.run(`labelled("Message").setSelectionRange(1, 1)`)
	for _, text := range []string{"n", "に", "にほん"} {
		composing := input.ImeSetCompositionParams{Text: text, SelectionStart: 1, SelectionEnd: 1}
		call(tab, input.ImeSetComposition, composing)
		before := tab.value("Ciphertext")
		tab.run(`labelled("Make a parcel").click()`)
		if tab.value("Ciphertext") == before {
			t.Fatal("nothing was redrawn")
		}
	}
	call(tab, input.InsertText, input.InsertTextParams{Text: "日本"})
	if got := command(t, tab.value("Ciphertext"), "decrypt"); got != "[日本]" || tab.value("Message") != got {
		t.Errorf("encrypted %q, and shows %q", got, tab.value("Message"))
	}
}

func TestKeyedItemsKeepTheirNodes(t *testing.T) {
	tab := open(t, serve(t))
	const dom = `new URL("dom.js", document.querySelector("script[type=module]").src)`
	got := eval[string](tab, `import(`+dom+`).then(({show}) => {
		const list = (keys) => show([...keys].map((k) => "<input data-key=" + k + ">").join(""), [], []);
		const inputs = () => [...document.querySelectorAll("input")];
		list("abcd");
		inputs().forEach((input) => (input.value = input.dataset.key));
		inputs()[2].focus();
		return ["cab", "bxac", "acb"].map((keys) => {
			list(keys);
			return inputs().map((i) => i.value || "-").join("") + document.activeElement.value;
		}).join();
	})`)
	if got != "cabc,b-acc,acbc" {
		t.Errorf("the lists and the focus were %s", got)
	}
}

var versionFolder = regexp.MustCompile(`^v/[0-9a-f]{12}/`)

func TestMarkupStaysTextAndTheMessageStaysHere(t *testing.T) {
	tab := newTab(t)
	var mu sync.Mutex
	var requests []*network.Request
	check(t, chromedp.Listen(tab.ctx, func(event any) {
		if e, ok := event.(*network.EventRequestWillBeSent); ok {
			mu.Lock()
			defer mu.Unlock()
			requests = append(requests, e.Request)
		}
	}))
	site := serve(t)
	tab.load(site)
	const text = `</textarea><script>window.hit=1</script><img id=hit src=swordfish>`
	tab.fill("Message", text)
	tab.click("Share link")
	tab.click("Include the key")
	link := tab.value("Link")
	tab.fill("Key", "<b id=hit>")
	tab.do(chromedp.Navigate("about:blank"))
	tab.load(link).waitValue("Message", text)
	if eval[bool](tab, `"hit" in window`) || strings.Contains(link, "swordfish") {
		t.Errorf("the markup ran, or is in the link %s", link)
	}

	mu.Lock()
	defer mu.Unlock()
	files := map[string]bool{}
	for _, r := range requests {
		name, local := strings.CutPrefix(r.URL, site)
		name = versionFolder.ReplaceAllString(name, "")
		files[name] = true
		plainGet := local && r.Method == http.MethodGet && !r.HasPostData && !strings.ContainsAny(name, "?/")
		leaks := strings.Contains(name, "swordfish") ||
			strings.Contains(name, base64.RawURLEncoding.EncodeToString([]byte(text[:9])))
		if r.URL != "about:blank" && (!plainGet || leaks) {
			t.Errorf("the page sent %s %s", r.Method, r.URL)
		}
	}
	if !files["app.wasm"] {
		t.Errorf("requests were not recorded: %v", files)
	}
}

func TestCopy(t *testing.T) {
	site := serve(t)
	for url, secure := range map[string]bool{site: true, onLAN(site): false} {
		tab := open(t, url)
		if eval[bool](tab, "isSecureContext") != secure {
			t.Fatalf("%s is not the context under test", url)
		}
		tab.fill("Message", "copied from "+url)
		tab.click("Copy message")
		tab.waitText("Copied")
		tab.fill("Message", "x")
		tab.run(`labelled("Message").select()`)
		call(tab, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"paste"}})
		tab.waitValue("Message", "copied from "+url)

		tab.run(`document.execCommand = () => false;
			if (navigator.clipboard) navigator.clipboard.writeText = () => Promise.reject(new Error())`)
		tab.click("Copy key")
		tab.waitText("The browser refused")
	}
}

func TestHeatMap(t *testing.T) {
	tab := open(t, serve(t))
	tab.fill("Key", "p=5 t=1 r=4")
	const corner = `document.querySelector(".plot canvas").getContext("2d").getImageData(0, 0, 2, 2)`
	pixels := eval[[]int](tab, `[...`+corner+`.data].filter((_, i) => i % 4 === 0)`)
	if pixels[0] != 0xFD || pixels[3] != 0xFD || pixels[2] != 0xFD || pixels[1] == 0xFD { // W starts 4 1 / 4 4
		t.Errorf("the first pixels have red %v", pixels)
	}
	box := eval[[3]float64](tab, `{
		const b = document.querySelector(".plot").getBoundingClientRect();
		[b.x, b.y, b.width]
	}`)
	tab.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, box[0]+0.3*box[2], box[1]+0.9*box[2]))
	tab.waitFor(`document.querySelector(".formula").textContent === "W4,1=11−41=1−4=2"`)
	tab.run(`document.querySelector(".plot").focus()`)
	tab.do(chromedp.KeyEvent(kb.ArrowUp))
	tab.waitFor(`document.querySelector(".formula").textContent === "W3,1=11−31=1−3=3"`)
}

func TestFitsAPhone(t *testing.T) {
	tab := open(t, serve(t))
	tab.do(chromedp.EmulateViewport(360, 740))
	for _, text := range []string{"Emoji text", "Share link", "Adjust", "A to Z in GF(27)"} {
		tab.click(text)
		if eval[int](tab, "document.documentElement.scrollWidth") > 360 {
			t.Errorf("the page scrolls sideways after %q", text)
		}
	}
}

// proxied serves site through a handler that may answer in its place.
func proxied(tb testing.TB, site string, intercept func(http.ResponseWriter, *http.Request, http.Handler)) string {
	target, err := url.Parse(site)
	check(tb, err)
	proxy := httputil.NewSingleHostReverseProxy(target)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		intercept(w, r, proxy)
	}))
	tb.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	return server.URL + "/"
}

func TestLoading(t *testing.T) {
	site := serve(t)
	for want, wasm := range map[string]http.HandlerFunc{
		`document.body.innerText.includes("answered 404")`: http.NotFound,
		`document.body.innerText.includes("missing or blocked")`: func(w http.ResponseWriter, _ *http.Request) {
			_, _ = w.Write([]byte("<h1>Filtered</h1>"))
		},
		`loading.value === 8 && loading.max > 1e6`: func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Type", "application/wasm")
			_, _ = w.Write([]byte("\x00asm\x01\x00\x00\x00"))
			w.(http.Flusher).Flush()
			<-r.Context().Done()
		},
	} {
		tab := newTab(t)
		tab.do(chromedp.Navigate(proxied(t, site, func(w http.ResponseWriter, r *http.Request, next http.Handler) {
			if strings.HasSuffix(r.URL.Path, "/app.wasm") {
				next = wasm
			}
			next.ServeHTTP(w, r)
		})))
		tab.waitFor(want)
	}
	tab := newTab(t)
	tab.beforeLoad("delete globalThis.WebAssembly")
	tab.do(chromedp.Navigate(site))
	tab.waitText("needs WebAssembly")
}
