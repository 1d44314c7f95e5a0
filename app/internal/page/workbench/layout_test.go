package workbench

import (
	"strings"
	"testing"
)

func TestPastedTableSaysWhatWasSkipped(t *testing.T) {
	b := open(t)
	b.Click("Paper's example")
	b.Type("ciphertext", "89-element Vector{Int64}:\n"+strings.ReplaceAll(b.Value("ciphertext"), " ", "\n"))
	b.WantValue("message", "COVID-19")
	b.WantText(`Skipped "89-element Vector{Int64}…" in line 1.`)
}

func TestChoosingHowToReadATable(t *testing.T) {
	b := open(t)
	b.Type("key", "p=5 t=1 r=2")
	b.Check("symbols", true)
	b.Type("message", "1 3 0 0 2 4 4 1 0 3")
	byColumns := b.Value("ciphertext")
	b.Type("message", "1 4 3 4 0 1 0 0 2 3")
	byRows := b.Value("ciphertext")

	const table = "1 4\n3 4\n0 1\n0 0\n2 3"
	b.Type("message", table)
	b.WantValue("ciphertext", byRows)
	b.WantText("The table can be read in 2 ways")
	b.Click("Read column by column")
	b.WantValue("ciphertext", byColumns)
	b.WantValue("message", table)
	b.Click("Undo this choice")
	b.WantValue("ciphertext", byRows)

	// The choice is for this table, and is not kept for the next text.
	b.Click("Read column by column")
	b.Type("message", table+"\n")
	b.WantValue("ciphertext", byRows)

	// A text that is too long for its box is read in a worker.
	b.Type("message", strings.Repeat(table+"\n", maxBox/len(table)))
	b.FinishWork()
	before := b.Value("ciphertext")
	b.Click("Read column by column")
	b.FinishWork()
	if b.Value("ciphertext") == before {
		t.Error("the worker did not read by columns")
	}
}
