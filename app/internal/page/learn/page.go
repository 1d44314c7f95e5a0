// Package learn is the lesson at /learn/. outline.go lists its slides. Every number about the
// paper's cipher is computed from the reader's key and message.
package learn

import (
	"net/url"
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
)

// Path is the page's address, relative to the site's root.
const Path = "learn/"

type preset struct{ label, key, message string }

var (
	seven      = preset{"GF(7)", "p=7 t=2 r=3", "3 1 4 1 5 2 2"}
	nine       = preset{"GF(9)", "p=3 t=2 r=4 P=x^2+2x+2", "2 7 1 8 2 8 1 8 2"}
	thePapers  = preset{"GF(89)", "p=89 t=2 r=5", "COVID-19"}
	byteSized  = preset{"GF(256)", "p=2 t=3 r=7 P=x^8+x^4+x^3+x^2+1", "Hello, world"}
	allPresets = []preset{seven, nine, thePapers, byteSized}
)

func (e preset) lesson() *lesson {
	l, _ := newLesson(e.key) // the presets are valid, and tested
	_ = l.setMessage(e.message)
	return l
}

// A Breaker opens a ciphertext in the page that attacks it.
type Breaker func(ctx ui.Context, ciphertext string, clues job.Clues)

// Page is the lesson.
type Page struct {
	breaker Breaker
	root    string

	keyText, messageText string
	keyErr, messageErr   error
	*lesson              // for the last valid key

	parts    []part
	places   []place
	at, step int

	// leftAt and leftStep are where the reader last was on the main path.
	leftAt, leftStep int

	attempts map[string]*quiz.Attempt // by the text of their question
	standIn  *lesson                  // if set, the side path on larger fields uses it in place of a prime field
	demo     demo
	seed     string

	presenter w.Presenter
	printer   quiz.Printer
	linkErr   error // why the link in the address bar did not open
	linking   bool
	copier    w.Copier
}

// New returns the page.
func New(breaker Breaker) *Page {
	p := &Page{breaker: breaker, parts: outline(), seed: newSeed()}
	p.places = places(p.parts)
	return p
}

// OnNav implements [ui.Navigator]: it restores the step in a link.
func (p *Page) OnNav(ctx ui.Context) {
	address, root := ctx.Location()
	p.root = root.String()
	if p.lesson == nil {
		p.load(seven.key, seven.message)
	}
	v, err := fragment.Parse(address.RawFragment)
	p.linkErr = err
	if v == nil {
		return
	}
	at := p.find(v.Get("slide"))
	step, err := strconv.Atoi(v.Get("step"))
	if at < 0 || err != nil {
		p.linkErr = fragment.ErrDamaged
		return
	}
	p.seed = v.Get("seed")
	p.load(v.Get("key"), v.Get("message"))
	p.standIn, _ = newLesson(v.Get("example"))                        // nil if there is none
	p.demo.stranger, _ = strconv.ParseUint(v.Get("stranger"), 10, 64) // 0 if there is none
	p.show(at, step)
}

func (p *Page) link() string {
	v := url.Values{
		"key": {p.keyText}, "message": {p.messageText}, "seed": {p.seed},
		"slide": {p.here().id}, "step": {strconv.Itoa(p.step)},
	}
	if p.demo.stranger != 0 {
		v.Set("stranger", strconv.FormatUint(p.demo.stranger, 10))
	}
	if p.standIn != nil && p.here().part.side {
		v.Set("example", p.standIn.key.String())
	}
	return p.root + Path + "#" + fragment.Encode(v)
}

// edit wraps a change by the reader, after which a link in the address bar is out of date.
func (p *Page) edit(change func()) func(ui.Context) {
	return func(ctx ui.Context) {
		change()
		p.show(p.at, p.step)
		p.linkErr = nil
		ctx.DropFragment()
	}
}

func (p *Page) load(key, message string) {
	if key != p.keyText || p.lesson == nil {
		l, err := newLesson(key)
		p.keyErr = err
		if err == nil {
			p.lesson = l
		}
	}
	p.keyText = key
	p.messageText = message
	p.messageErr = p.setMessage(message)
	p.attempts = map[string]*quiz.Attempt{}
	p.show(p.at, p.step)
}

// loader returns a button that changes the key and the message.
func (p *Page) loader(label, key, message string) g.Node {
	return w.Button(label, p.edit(func() { p.load(key, message) }))
}
