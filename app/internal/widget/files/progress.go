package files

import (
	"fmt"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// Progress shows how many bytes a job has read of a total, and a button that cancels it. Until
// it has read some, it says waiting.
func Progress(done, total int64, started time.Time, waiting string, cancel func(ui.Context)) g.Node {
	status := g.Text(waiting)
	if done > 0 {
		rate := float64(done) / max(time.Since(started), time.Millisecond).Seconds()
		status = widget.Phrase("%s of %s, at %s", widget.Size(done), widget.Size(total), widget.Size(int64(rate))+"/s")
	}
	return h.Div(ui.Key("progress"),
		widget.Progress("Progress", done, total),
		h.Div(h.Class("row"), widget.Button("Cancel", cancel, ui.Focus()), h.P(h.Class("hint"), status)))
}

// CheckSize refuses an input that is over the host's limit, and says how to lift that.
func CheckSize(size int64, limit ui.FileLimit) error {
	if limit.Size == 0 || size <= limit.Size {
		return nil
	}
	remedy := "use the orthocipher command, or this page over https or on localhost"
	if limit.Blocked {
		remedy = "let this site store data, leave a private window, or use the orthocipher command"
	}
	return fmt.Errorf("this is %s, and the limit here is %s; %s", widget.Size(size), widget.Size(limit.Size), remedy)
}
