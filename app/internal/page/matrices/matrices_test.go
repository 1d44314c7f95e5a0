package matrices

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
)

func TestConstructions(t *testing.T) {
	b := uitest.Open(t, New(), "")
	b.WantText("Order 13 over GF(13), weight 1: orthogonal")
	b.Type("Field", "7")
	b.Click("Anti-orthogonal")
	b.WantText("Order 14 over GF(7), weight 6: anti-orthogonal")
	b.Check("From r and s", true)
	b.Type("S", "1")
	b.WantText("weight 5: weighted orthogonal")
	b.Type("row0", "3")
	b.WantText("=5The arithmetic is mod 7.")
	b.Type("row0", "14")
	b.WantText("from 0 to 13")

	b.Check("Your own", true)
	b.WantText("There are no entries")
	b.Type("OwnHadamard", "2×2 Matrix{Int8}:\n1 1\n1 -1")
	b.WantText(`Skipped "2×2 Matrix{Int8}:" in line 1.`)
	b.Type("OwnHadamard", "1 1\n1 0")
	b.WantText("Order 28 over GF(7), weight 3")
	b.Check("Built here", true)
	b.Type("Hadamard", "116")
	b.WantText("none of the constructions")
	b.Click("Use order 112")
	b.WantText("Order 1568 over GF(7), checking")
	b.Type("Hadamard", "28")
	b.FinishWork()
	b.WantText("Order 392 over GF(7), weight 0: self-orthogonal")
	b.WantText("randomised")
	b.Type("Hadamard", "256")
	b.WantText("order 3584, and the limit is 2048")
}

func TestExports(t *testing.T) {
	b := uitest.Open(t, New(), "")
	b.Type("Field", "5")
	b.Click("Use 1")
	b.Click("Copy export")
	if !strings.HasPrefix(b.Clipboard, "1,1,2,3,4\n4,1,1,2,3\n") {
		t.Errorf("copied %q", b.Clipboard)
	}
	b.Type("Field", "131")
	b.Type("format", "json")
	b.Click("Download")
	b.FinishWork()
	got := string(b.Downloads["matrix-gf131-order131.json"])
	if !strings.Contains(got, `"weight": 1,`) || strings.Count(got, "[") != 132 {
		t.Errorf("downloaded %.200s", got)
	}
}
