package class

import (
	"fmt"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// store returns where the present class is kept: on the device if that was possible,
// and otherwise in the tab.
func (p *Page) store() classroom.Store {
	if p.shelf != nil {
		return p.shelf
	}
	return p.platform.Tab()
}

func (p *Page) config(ctx ui.Context) classroom.Config {
	address, _ := wire.ParseAddress(p.platform.Relay()) // the site's own, or checked when the site was written
	return classroom.Config{Dial: p.platform.Dialer(address), Store: p.store(), OnChange: func() {
		if !p.stale.Swap(true) {
			ctx.Dispatch(func(ctx ui.Context) {
				p.refresh()
				p.keepTime(ctx)
			})
		}
	}}
}

// newConfig is for a class that starts now.
func (p *Page) newConfig(ctx ui.Context) classroom.Config {
	p.shelf = newShelf(p.platform.Device(), p.platform.Tab(), nil)
	return p.config(ctx)
}

func (p *Page) refresh() {
	p.stale.Store(false)
	if p.end != nil {
		p.view = p.end.View()
	}
	if p.studying != nil {
		p.studying.update()
	}
}

// Resume implements shell.Runner: it takes up the tab's class.
func (p *Page) Resume(ctx ui.Context) {
	device, tab := p.platform.Device(), p.platform.Tab()
	if p.site == nil {
		_, p.site = ctx.Location()
		p.platform.WatchDevice(func() { ctx.Dispatch(p.onDeviceChanged) })
	}
	p.kept = listKept(device)
	p.listHomework()
	p.loadPlan()
	// A second window can have a copy of its opener's ticket, and must not take the room over.
	address, _ := ctx.Location()
	if v, _ := fragment.Parse(address.RawFragment); v.Has(screenField) {
		p.readScreen(ctx)
		return
	}
	if own := ownShelf(device, tab); own != nil {
		p.resumeFrom(ctx, own)
		return
	}
	// A class in the tab's own storage moves to the device if it can.
	if records := classroom.Records(tab); len(records) > 0 {
		p.shelf = newShelf(device, tab, records)
		if p.shelf != nil {
			classroom.Erase(tab)
		}
		p.resumeStored(ctx)
	}
}

// resumeFrom takes a class over from whichever tab had it.
func (p *Page) resumeFrom(ctx ui.Context, s *shelf) {
	p.shelf = s
	s.claim(p.platform.Tab()) // if this fails so does each Store, and the page says so
	p.resumeStored(ctx)
}

func (p *Page) resumeStored(ctx ui.Context) {
	switch teacher, student, err := classroom.Resume(p.config(ctx)); {
	case teacher != nil:
		p.teach(teacher)
	case student != nil:
		p.study(student)
		p.entrance = entrance{code: p.view.Code.String(), nickname: p.view.Name}
	default:
		p.shelf = nil
		p.entrance.err = err
	}
}

func (p *Page) onDeviceChanged(ctx ui.Context) {
	if p.screen != nil {
		p.readScreenSoon(ctx)
		return
	}
	p.loadPlan()
	if p.shelf != nil && p.shelf.taken() {
		p.Suspend()
		p.entrance = entrance{moved: true}
	}
	if p.teaching != nil && p.shelf != nil {
		p.teaching.scene = p.shelf.scene()
	}
	if p.view.Me == 0 && p.teaching == nil {
		p.kept = listKept(p.platform.Device())
		p.listHomework()
	}
}

// Suspend implements shell.Runner. The others see this end as away.
func (p *Page) Suspend() {
	if p.end != nil {
		p.end.Stop()
	}
	p.end = nil
	p.shelf = nil
	p.teaching = nil
	p.studying = nil
	p.view = classroom.View{}
	p.confirming = ""
}

// leave stops the class, and erases it.
func (p *Page) leave(ui.Context) {
	p.entrance.erased = p.teaching != nil
	if p.end != nil {
		p.end.Leave()
	}
	if p.shelf != nil && p.shelf.owned() {
		p.shelf.erase()
	}
	p.platform.Tab().Forget(ticketKey)
	p.Suspend()
	p.kept = listKept(p.platform.Device())
}

// AtRisk implements [ui.Guardian]. Scores, homework and answers are at risk only if
// the device does not keep them.
func (p *Page) AtRisk() bool {
	return p.marking != nil && p.marking.unsaved || p.sitting != nil && p.sitting.unsaved && p.sitting.handIn == "" ||
		p.teaching != nil && len(p.view.Seats) > 0 && (p.shelf == nil || p.view.Unsaved)
}

// Sign implements shell.Runner.
func (p *Page) Sign() (text string, connected bool) {
	v := p.view
	switch {
	case p.teaching == nil && v.Me == 0, v.Ended, v.Phase == classroom.Stopped:
		return "", false
	case v.Phase == classroom.Connecting:
		return "Class: reconnecting", false
	case p.teaching != nil:
		return fmt.Sprintf("Room %v: %d joined", v.Code, len(v.Students())), true
	case v.Phase == classroom.Waiting:
		return "Class: waiting for the teacher", false
	}
	return "In class " + v.Code.String(), true
}
