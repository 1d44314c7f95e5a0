package learn

import (
	"slices"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
)

func (p *Page) here() place { return p.places[p.at] }

func (p *Page) view() view { return p.here().view(p) }

// revealed reports whether the answer to the slide's question is on show.
func (p *Page) revealed() bool { return p.step%2 == 1 }

func (p *Page) find(id string) int {
	return slices.IndexFunc(p.places, func(s place) bool { return s.id == id })
}

// mainLength returns how many slides the main path has.
func (p *Page) mainLength() int {
	return slices.IndexFunc(p.places, func(s place) bool { return s.part.side })
}

// theEnd is past the last step of any slide.
const theEnd = maxOrder * maxOrder

// show goes to a slide, and to the nearest step that it has.
func (p *Page) show(at, step int) {
	p.at = at
	p.step = 0 // which every slide has
	p.step = min(max(step, 0), p.view().lastStep())
	if !p.here().part.side {
		p.leftAt, p.leftStep = p.at, p.step
	}
	if v := p.view(); v.asks() && p.attempts[v.question.Text] == nil {
		p.attempts[v.question.Text] = &quiz.Attempt{}
	}
}

// open goes to the start of a slide.
func (p *Page) open(id string) {
	if !p.here().part.side {
		p.standIn = nine.lesson()
	}
	p.show(p.find(id), 0)
}

func (p *Page) rejoin() { p.show(p.leftAt, p.leftStep) }

func (p *Page) next() {
	stops := p.view().stops()
	if later := slices.IndexFunc(stops, func(stop int) bool { return stop > p.step }); later >= 0 {
		p.show(p.at, stops[later])
	} else {
		p.nextSlide()
	}
}

func (p *Page) nextSlide() {
	switch {
	case p.here().part.side && p.here().last():
		p.rejoin()
	case p.at != p.mainLength()-1:
		p.show(p.at+1, 0)
	}
}

func (p *Page) back() {
	for _, stop := range slices.Backward(p.view().stops()) {
		if stop < p.step {
			p.show(p.at, stop)
			return
		}
	}
	p.previousSlide()
}

func (p *Page) previousSlide() {
	switch {
	case p.here().part.side && p.here().first():
		p.rejoin()
	case p.at > 0:
		p.show(p.at-1, theEnd)
	}
}

// stride goes on by a row of a product, and otherwise by a slide.
func (p *Page) stride() {
	if product := p.view().product; product != nil && p.step < product.Last() {
		p.show(p.at, product.RowOn(p.step))
	} else {
		p.nextSlide()
	}
}

func (p *Page) strideBack() {
	if product := p.view().product; product != nil && p.step > 0 {
		p.show(p.at, product.RowBack(p.step))
	} else {
		p.previousSlide()
	}
}

// A presenter's clicker sends Page Up and Page Down, so those do what Back and Next do.
var pageKeys = []string{"ArrowLeft", "ArrowRight", "PageUp", "PageDown", "Escape"}

func (p *Page) onKey(ctx ui.Context, e ui.Event) {
	forward := e.Key == "ArrowRight" || e.Key == "PageDown"
	switch {
	case e.Key == "Escape":
		p.presenter.On = false
	case forward && e.Shift:
		p.edit(p.stride)(ctx)
	case forward:
		p.edit(p.next)(ctx)
	case e.Shift:
		p.edit(p.strideBack)(ctx)
	default:
		p.edit(p.back)(ctx)
	}
}

func (p *Page) goToStep(ctx ui.Context, step int) { p.edit(func() { p.show(p.at, step) })(ctx) }

// reveal shows the answer to the question that is being asked.
func (p *Page) reveal(ctx ui.Context) { p.goToStep(ctx, p.step|1) }
