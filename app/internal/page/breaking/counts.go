package breaking

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// renderCounts draws how often each symbol occurs under a rejected key and under the best, to one scale.
func (f *findings) renderCounts() g.Node {
	best := f.Counts[0]
	other := f.Counts[1]
	width := max(len(best.Counts), len(other.Counts))
	height := max(best.Counts[0], other.Counts[0])
	chart := func(class, name string, c job.Counts) g.Node {
		facts := widget.Phrase("Different symbols: %d. Count of the commonest: %d.", len(c.Counts), c.Counts[0])
		bars := h.SVG(g.Attr("viewBox", fmt.Sprintf("0 0 %d %d", width, height)), g.Attr("preserveAspectRatio", "none"),
			h.Aria("hidden", "true"), g.El("path", g.Attr("d", outline(c.Counts, height))))
		title := h.P(h.Strong(g.Text(name)), h.Br(), h.Code(widget.Untranslated(), g.Text(c.Key)))
		return h.Div(h.Class(class), title, bars, h.P(facts))
	}
	otherName := "Another key"
	bestName := "The best key"
	if f.Convincing {
		otherName = "A wrong key"
		bestName = "The right key"
	}
	charts := h.Div(h.Class("counts"), chart("rejected", otherName, other), chart("best", bestName, best))
	return figure("How often each symbol occurs", f.aboutCounts(), charts)
}

// outline is the SVG path around bars that stand side by side, each 1 wide, in a box of some height.
func outline(counts []int, height int) string {
	var path strings.Builder
	fmt.Fprintf(&path, "M0 %d", height)
	for i, count := range counts {
		if i == 0 || count != counts[i-1] {
			fmt.Fprintf(&path, "H%dV%d", i, height-count)
		}
	}
	fmt.Fprintf(&path, "H%dV%dZ", len(counts), height)
	return path.String()
}

func (f *findings) aboutCounts() string {
	const layout = "Each symbol is a bar, the commonest first. "
	if slices.Equal(f.Counts[0].Counts, f.Counts[1].Counts) {
		return layout + "Here the two keys give the same counts, so only what the symbols stand for can tell them apart."
	}
	return layout + "A wrong key mostly spreads the symbols over the field. A message in any language uses a few " +
		"of them often, so a guesser who bets on what has already come up does better than chance. " +
		"The score can count that gain, in bits."
}
