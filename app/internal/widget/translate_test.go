package widget

import (
	"strings"
	"testing"
)

func TestPhraseMarksOnlyItsValues(t *testing.T) {
	var got strings.Builder
	if err := Phrase("%d of %.1f, in %s.", 3, 4.25, "<100%>").Render(&got); err != nil {
		t.Fatal(err)
	}
	const want = `<span><span translate="no">3</span> of <span translate="no">4.2</span>, ` +
		`in <span translate="no">&lt;100%&gt;</span>.</span>`
	if got.String() != want {
		t.Errorf("got %s", &got)
	}
}
