package class

import (
	"fmt"
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
)

// renderTimer shows what is left on a challenge's timer, or that it takes no more answers.
func renderTimer(v *classroom.View, c classroom.Challenge) g.Node {
	left, timed := v.TimeLeft(c)
	seconds := int((left + time.Second - 1) / time.Second)
	var text g.Node
	switch {
	case c.State == classroom.Revealed:
		text = g.Text("revealed")
	case c.State == classroom.Closed || v.Ended:
		text = g.Text("closed")
	case v.Paused:
		text = g.Text("paused")
	case timed:
		text = g.Group{widget.Unseen("Time left: "), widget.Literal(fmt.Sprintf("%d:%02d", seconds/60, seconds%60))}
	default:
		return nil
	}
	return h.P(h.Class("timer"), ui.Key("timer"), h.Role("timer"), text)
}

// keepTime has the page drawn again when a timer on it next shows another second.
func (p *Page) keepTime(ctx ui.Context) {
	v := &p.view
	if p.screen != nil {
		v = &p.screen.view
	}
	if p.ticking || !p.shown || v.Paused {
		return
	}
	for _, c := range slices.Backward(v.Challenges) {
		if left, timed := v.TimeLeft(c); timed && left > 0 {
			p.ticking = true
			time.AfterFunc(left%time.Second+time.Millisecond, func() { ctx.Dispatch(p.tick) })
			return
		}
	}
}

func (p *Page) tick(ctx ui.Context) {
	p.ticking = false
	p.keepTime(ctx)
}
