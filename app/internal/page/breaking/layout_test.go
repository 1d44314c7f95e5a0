package breaking

import (
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
)

func TestChoosingHowToReadATable(t *testing.T) {
	const table = "Sent at 9\n1 4\n3 4\n0 1\n0 0\n2 3"
	b := uitest.Open(t, New(), "")
	breakIt(b, table)
	b.WantText(`Skipped "Sent at 9" in line 1.`)
	b.WantText("The table can be read in 2 ways")
	b.Click("Read column by column")
	b.FinishWork()
	b.WantText("p=5 t=1 r=1 0 3 1 2 0 1 3 2 3 3") // 1 3 0 0 2 4 4 1 0 3, decrypted
	b.WantText("The table was read by columns, as you chose")

	breakIt(b, table+"\n")
	b.WantText("The table can be read in 2 ways")
}
