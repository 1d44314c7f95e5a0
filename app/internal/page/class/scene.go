package class

import (
	"fmt"
	"image"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
)

// A topic is one of the things that the projector can show.
type topic int

const (
	codeTopic topic = iota
	challengeTopic
	wireTopic
	scoresTopic
	topics
)

func (t topic) String() string { return [...]string{"Join code", "Challenge", "Wire", "Scores"}[t] }

// A scene is what the projector shows.
type scene struct {
	topic     topic
	challenge int // 0 for the newest
	step      int // of its example's worked solution, from 0
}

// sceneKey is on a teacher's shelf. Either window may write it.
const sceneKey = "scene"

func (s *shelf) scene() (sc scene) {
	first, second, _ := strings.Cut(s.device.Get(s.key(sceneKey)), ".")
	if n, err := strconv.Atoi(first); err == nil && n >= 0 && n < int(topics) {
		sc.topic = topic(n)
	}
	second, third, _ := strings.Cut(second, ".")
	sc.challenge, _ = strconv.Atoi(second)
	sc.step, _ = strconv.Atoi(third)
	return sc
}

// setScene writes nothing to a shelf that has been erased.
func (s *shelf) setScene(sc scene) {
	if s.owner() != "" {
		s.device.Store(s.key(sceneKey), fmt.Sprintf("%d.%d.%d", sc.topic, sc.challenge, sc.step))
	}
}

func (t *teaching) setScene(sc scene) {
	t.scene = sc
	if t.shelf != nil {
		t.shelf.setScene(sc)
	}
}

// place returns the step on show, and how many the scene's worked solution has: 0 if it has none.
func (sc scene) place(room *classroom.Room) (step, steps int) {
	if c, ok := pick(room, sc.challenge); ok && sc.topic == challengeTopic {
		steps = len(c.Solution())
	}
	return max(0, min(sc.step, steps-1)), steps
}

// turned returns the scene that a key leads to: the next step of a worked solution or, past its
// ends, the next topic. A presenter's remote sends Page Up and Page Down.
func (sc scene) turned(room *classroom.Room, key string) scene {
	by := 1
	if key == "ArrowLeft" || key == "PageUp" {
		by = -1
	}
	if step, steps := sc.place(room); step+by >= 0 && step+by < steps {
		sc.step = step + by
	} else {
		sc.topic = (sc.topic + topics + topic(by)) % topics
	}
	return sc
}

var turningKeys = []string{"ArrowLeft", "ArrowRight", "PageUp", "PageDown"}

// renderProjecting is the teacher's controls for the projector.
func (t *teaching) renderProjecting() g.Node {
	var radios g.Group
	for to := range topics {
		radios = append(radios, widget.Radio("topic", to.String(), t.scene.topic == to, func(ui.Context) {
			t.setScene(scene{to, t.scene.challenge, t.scene.step})
		}))
	}
	present := func(ui.Context) {
		t.presenter.On = true
		t.look(0) // so that no answer is on the page when presenting stops
		t.own.open = false
	}
	var second g.Node
	if t.shelf != nil {
		link := t.site.String() + Path + "#" + fragment.Encode(url.Values{screenField: {t.shelf.name}})
		second = h.A(h.Href(link), h.Target("_blank"), h.Rel("noopener"), g.Text("Present in a second window"))
	}
	return h.Div(h.Class("row"), ui.Key("projecting"), h.Span(h.Class("hint"), g.Text("Projector")),
		widget.Segments("On the projector", radios),
		widget.Button("Present", present, h.Class("primary")), second)
}

// renderStepping moves through a challenge's worked example, while the projector shows it.
func (t *teaching) renderStepping(c classroom.Challenge) g.Node {
	step, steps := t.scene.place(&t.view.Room)
	if shown, _ := pick(&t.view.Room, t.scene.challenge); steps == 0 || shown.Number != c.Number {
		return nil
	}
	button := func(label string, to int) g.Node {
		move := func(ui.Context) { t.setScene(scene{challengeTopic, c.Number, to}) }
		return widget.Button(label, move, g.If(to == step, h.Aria("disabled", "true")))
	}
	return h.Div(h.Class("row strides"), ui.Key("stepping"),
		button("Step back", max(step-1, 0)), button("Next step", min(step+1, steps-1)),
		h.P(h.Class("hint"), h.Role("status"), g.Textf("The projector’s example is at step %d of %d.", step+1, steps)))
}

// renderPresenting is the projector's view in the teacher's own window.
func (t *teaching) renderPresenting() g.Node {
	onKey := func(_ ui.Context, e ui.Event) {
		if e.Key == "Escape" {
			t.presenter.On = false
		} else {
			t.setScene(t.scene.turned(&t.view.Room, e.Key))
		}
	}
	const keys = "← → change the step or the view. Esc, or the top right corner, stops presenting."
	// The button is for a touch screen, and shows only under the pointer or with the focus.
	return t.renderProjector(&t.view, t.scene, t.qr, keys,
		ui.PageKeys(onKey, append(slices.Clone(turningKeys), "Escape")...), h.Div(h.Class("corner"), t.presenter.Button()))
}

// screenField names, in the link to a second window, the shelf to show.
const screenField = "present"

// A screen is a second window, which shows the room that another tab of this browser runs. It reads
// that tab's shelf, and so needs no seat and no network.
type screen struct {
	shelf *shelf
	view  classroom.View
	scene scene
	qr    *image.RGBA
	found bool
	stale bool
}

func (p *Page) readScreen(ctx ui.Context) {
	s := p.screen
	if s == nil {
		return
	}
	s.stale = false
	s.view, s.found = classroom.Watch(s.shelf)
	s.scene = s.shelf.scene()
	if s.found && s.qr == nil {
		s.qr = widget.QR(p.link(s.view.Code))
	}
	p.keepTime(ctx)
}

// readScreenSoon reads the shelf once for the many records that change together.
func (p *Page) readScreenSoon(ctx ui.Context) {
	if !p.screen.stale {
		p.screen.stale = true
		time.AfterFunc(150*time.Millisecond, func() { ctx.Dispatch(p.readScreen) })
	}
}

func (p *Page) renderScreen() g.Node {
	s := p.screen
	if !s.found {
		return widget.Note("this window shows a room that is open in the same browser, and that room is not on this device")
	}
	onKey := func(_ ui.Context, e ui.Event) {
		s.scene = s.scene.turned(&s.view.Room, e.Key)
		s.shelf.setScene(s.scene)
	}
	return p.renderProjector(&s.view, s.scene, s.qr, "", ui.PageKeys(onKey, turningKeys...))
}
