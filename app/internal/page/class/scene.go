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
}

// sceneKey is on a teacher's shelf. Either window may write it.
const sceneKey = "scene"

func (s *shelf) scene() (sc scene) {
	first, second, _ := strings.Cut(s.device.Get(s.key(sceneKey)), ".")
	if n, err := strconv.Atoi(first); err == nil && n >= 0 && n < int(topics) {
		sc.topic = topic(n)
	}
	sc.challenge, _ = strconv.Atoi(second)
	return sc
}

// setScene writes nothing to a shelf that has been erased.
func (s *shelf) setScene(sc scene) {
	if s.owner() != "" {
		s.device.Store(s.key(sceneKey), fmt.Sprintf("%d.%d", sc.topic, sc.challenge))
	}
}

func (t *teaching) setScene(sc scene) {
	t.scene = sc
	if t.shelf != nil {
		t.shelf.setScene(sc)
	}
}

// turned returns the scene that a key leads to. A presenter's remote sends Page Up and Page Down.
func (sc scene) turned(key string) scene {
	by := topic(1)
	if key == "ArrowLeft" || key == "PageUp" {
		by = topics - 1
	}
	sc.topic = (sc.topic + by) % topics
	return sc
}

var turningKeys = []string{"ArrowLeft", "ArrowRight", "PageUp", "PageDown"}

// renderProjecting is the teacher's controls for the projector.
func (t *teaching) renderProjecting() g.Node {
	var radios g.Group
	for to := range topics {
		radios = append(radios, widget.Radio("topic", to.String(), t.scene.topic == to, func(ui.Context) {
			t.setScene(scene{to, t.scene.challenge})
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

// renderPresenting is the projector's view in the teacher's own window.
func (t *teaching) renderPresenting() g.Node {
	onKey := func(_ ui.Context, e ui.Event) {
		if e.Key == "Escape" {
			t.presenter.On = false
		} else {
			t.setScene(t.scene.turned(e.Key))
		}
	}
	const keys = "← → change the view. Esc, or the top right corner, stops presenting."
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
		s.scene = s.scene.turned(e.Key)
		s.shelf.setScene(s.scene)
	}
	return p.renderProjector(&s.view, s.scene, s.qr, "", ui.PageKeys(onKey, turningKeys...))
}
