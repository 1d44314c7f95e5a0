// Package learn is the lesson at /learn/. Every number in it is computed from the
// reader's key and message.
package learn

import (
	"math/rand/v2"
	"net/url"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/heatmap"
)

// Path is the page's address, relative to the site's root.
const Path = "learn/"

// A slide is one screen of the lesson.
type slide struct {
	id      string // for links, so it never changes
	chapter int
	title   string
	render  func(*Page) g.Node

	// steps and maps are optional: how many steps it has, and its heat maps.
	steps func(*lesson) int
	maps  func(*lesson) []heatmap.Matrix
}

var chapters = []string{"The field", "Power sums", "The matrix", "The cipher", "The shortcut", "The paper", "Practice"}

func allSlides() []slide {
	return []slide{
		{"elements", 0, "Three names for each element", (*Page).elements, nil, nil},
		{"tables", 0, "Adding and multiplying", (*Page).tables, nil, tableMaps},
		{"polynomials", 0, "Irreducible and primitive", (*Page).polynomials, nil, nil},
		{"sums", 1, "Sums that vanish", (*Page).powerSums, nil, nil},
		{"bad-t", 1, "When t is too large", (*Page).badT, nil, badTMaps},
		{"bad-r", 1, "When r is 0", (*Page).badR, nil, nil},
		{"a", 2, "From z to A", (*Page).fromZToA, nil, aMaps},
		{"w", 2, "From A to W", (*Page).fromAToW, nil, wMaps},
		{"encrypt", 3, "Encrypting, one entry at a time", (*Page).encrypt, productSteps, nil},
		{"euclid", 3, "Undoing the weight, by Euclid's algorithm", (*Page).euclidSlide, euclidSteps, nil},
		{"decrypt", 3, "Decrypting, one entry at a time", (*Page).decrypt, productSteps, nil},
		{"shortcut", 4, "Rank 2, and a shortcut", (*Page).shortcut, nil, nil},
		{"leak", 4, "The shortcut gives the key away", (*Page).leak, nil, nil},
		{"example", 5, "The paper's example", (*Page).paperExample, nil, nil},
		{"readings", 5, "Where we read the paper differently", (*Page).readings, nil, nil},
		{"practice", 6, "Practice", (*Page).renderPractice, nil, nil},
	}
}

type preset struct{ label, key, message string }

var presets = []preset{
	{"GF(7)", "p=7 t=2 r=3", "3 1 4 1 5 2 2"},
	{"GF(9)", "p=3 t=2 r=4 P=x^2+2x+2", "2 7 1 8 2 8 1 8 2"},
	{"GF(89)", "p=89 t=2 r=5", "COVID-19"},
	{"GF(256)", "p=2 t=3 r=7 P=x^8+x^4+x^3+x^2+1", "Hello, world"},
}

// Page is the lesson.
type Page struct {
	keyText, messageText string
	keyErr, messageErr   error
	*lesson              // for the last valid key

	slides   []slide
	at, step int
	maps     [2]heatmap.Map
	practice practice

	presenting bool
	root       string
	linkErr    error // why the link in the address bar did not open
	linking    bool
	copier     widget.Copier
}

// New returns the page.
func New() *Page {
	p := &Page{slides: allSlides(), practice: practice{seed: strconv.Itoa(1000 + rand.IntN(9000))}}
	p.maps[0].Zoomable, p.maps[1].Zoomable = true, true
	return p
}

// OnNav implements [ui.Navigator]: it restores the step in a link.
func (p *Page) OnNav(ctx ui.Context) {
	address, root := ctx.Location()
	if p.root = root.String(); p.lesson == nil {
		p.load(presets[0].key, presets[0].message)
	}
	var v url.Values
	if v, p.linkErr = fragment.Parse(address.RawFragment); v == nil {
		return
	}
	at := p.find(v.Get("slide"))
	step, err := strconv.Atoi(v.Get("step"))
	if at < 0 || err != nil {
		p.linkErr = fragment.ErrDamaged
		return
	}
	p.practice.seed, p.at, p.step = v.Get("seed"), at, step
	p.load(v.Get("key"), v.Get("message"))
}

func (p *Page) find(id string) int {
	return slices.IndexFunc(p.slides, func(s slide) bool { return s.id == id })
}

func (p *Page) link() string {
	return p.root + Path + "#" + fragment.Encode(url.Values{
		"key": {p.keyText}, "message": {p.messageText}, "slide": {p.slides[p.at].id}, "step": {strconv.Itoa(p.step)}, "seed": {p.practice.seed},
	})
}

// edit wraps a change by the reader, after which a link in the address bar is out of date.
func (p *Page) edit(change func()) func(ui.Context) {
	return func(ctx ui.Context) {
		change()
		p.linkErr = nil
		ctx.DropFragment()
	}
}

func (p *Page) load(key, message string) {
	if key != p.keyText || p.lesson == nil {
		var l *lesson
		if l, p.keyErr = newLesson(key); p.keyErr == nil {
			p.lesson = l
		}
	}
	p.keyText, p.messageText, p.messageErr = key, message, p.setMessage(message)
	p.practice.draw(p.lesson)
	p.show(p.at, p.step)
	p.drawMaps()
}

func (p *Page) steps(at int) int {
	if count := p.slides[at].steps; count != nil {
		return count(p.lesson)
	}
	return 1
}

func (p *Page) show(at, step int) {
	changed := at != p.at
	if p.at, p.step = at, min(max(step, 0), p.steps(at)-1); changed {
		p.drawMaps()
	}
}

func (p *Page) drawMaps() {
	if maps := p.slides[p.at].maps; maps != nil {
		for i, m := range maps(p.lesson) {
			p.maps[i].Show(m)
		}
	}
}

// move goes some steps on or back. From a slide's end it goes to the next slide.
func (p *Page) move(steps int) {
	switch {
	case steps > 0 && p.step == p.steps(p.at)-1 && p.at+1 < len(p.slides):
		p.show(p.at+1, 0)
	case steps < 0 && p.step == 0 && p.at > 0:
		p.show(p.at-1, p.steps(p.at-1))
	default:
		p.show(p.at, p.step+steps)
	}
}

func (p *Page) onKey(ctx ui.Context, e ui.Event) {
	stride := 1
	if e.Shift {
		stride = p.q
	}
	p.edit(func() {
		switch e.Key {
		case "ArrowRight":
			p.move(stride)
		case "ArrowLeft":
			p.move(-stride)
		case "PageDown":
			p.show(min(p.at+1, len(p.slides)-1), 0)
		case "PageUp":
			p.show(max(p.at-1, 0), 0)
		case "Escape":
			p.presenting = false
		}
	})(ctx)
}
