package modes_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

func settings(t *testing.T, keyText string, mode modes.Mode) modes.Settings {
	t.Helper()
	key, err := cipher.ParseKey(keyText)
	if err != nil {
		t.Fatal(err)
	}
	return modes.Settings{Key: key, Mode: mode}
}

// inColumns encrypts a message of two blocks, and sets the blocks side by side.
func inColumns(t *testing.T, message string, s modes.Settings) string {
	t.Helper()
	var out, table strings.Builder
	if _, err := modes.Encrypt(&out, strings.NewReader(message), s); err != nil {
		t.Fatal(err)
	}
	numbers := strings.Fields(out.String())
	q := len(numbers) / 2
	for i := range q {
		fmt.Fprintf(&table, "%s %s\n", numbers[i], numbers[q+i])
	}
	return table.String()
}

func decrypt(text string, s modes.Settings) (string, modes.Report, error) {
	var out strings.Builder
	report, err := modes.Decrypt(&out, strings.NewReader(text), s)
	return out.String(), report, err
}

func blamesKey(r modes.Report) bool { return strings.Contains(fmt.Sprint(r.Notes), "wrong key") }

var twoBlocks = strings.Repeat("A TABLE OF TWO COLUMNS.", 5)

func TestTheOnlyReadableLayoutIsTaken(t *testing.T) {
	s := settings(t, "p=89 t=2 r=5", modes.Text)
	table := inColumns(t, twoBlocks, s)
	got, report, err := decrypt(table, s)
	if got != twoBlocks || report.Choice != nil || !strings.Contains(fmt.Sprint(report.Skipped), "column by column") {
		t.Errorf("%q, %+v, %v", got, report, err)
	}

	// A link to the ciphertext has its symbols in that order.
	symbols, err := modes.ReadSymbols(table, s)
	if got, _, _ := decrypt(cipher.FormatNumbers(symbols), s); got != twoBlocks {
		t.Errorf("the symbols give %q, %v", got, err)
	}
}

func TestKeyIsBlamedOnlyWhenTheLayoutIsSure(t *testing.T) {
	table := inColumns(t, twoBlocks, settings(t, "p=89 t=2 r=5", modes.Text))
	wrong := settings(t, "p=89 t=3 r=7", modes.Text)
	_, report, err := decrypt(table, wrong)
	want := []modes.Option{{Layout: cipher.LayoutColumns, How: "column by column"}}
	if err != nil || blamesKey(report) || report.Choice == nil || !slices.Equal(report.Choice.Others, want) {
		t.Errorf("a table: %+v, %v", report, err)
	}

	numbers := strings.Fields(table)
	lists := fmt.Sprintf("M = %v\nC = %v", numbers[:89], numbers[89:])
	if _, report, err := decrypt(lists, wrong); err != nil || blamesKey(report) || report.Skipped == nil {
		t.Errorf("two lists: %+v, %v", report, err)
	}
	if _, report, err := decrypt(fmt.Sprint("Out[1]: ", numbers), wrong); err != nil || !blamesKey(report) {
		t.Errorf("one list: %+v, %v", report, err)
	}
	wrong.Layout = cipher.LayoutColumns
	if _, report, err := decrypt(table, wrong); err != nil || !blamesKey(report) || report.Choice != nil {
		t.Errorf("a chosen layout: %+v, %v", report, err)
	}
}

func TestTableThatGivesNoCharactersNamesItsLayouts(t *testing.T) {
	table := inColumns(t, strings.Repeat("語", 70000), settings(t, "p=65537 t=2 r=5", modes.Text))
	_, _, err := decrypt(table, settings(t, "p=65537 t=3 r=7", modes.Text))
	if _, ok := errors.AsType[*modes.LayoutError](err); !ok || errors.Is(err, cipher.ErrWrongKey) {
		t.Errorf("got %v", err)
	}
}

func TestEachLayoutOfSymbols(t *testing.T) {
	const table = "0 4 2\n1 4 0\n2 1 3\n3 0 0\n4 2 1\n"
	for layout, list := range map[cipher.Layout]string{
		"":                      "0 4 2 1 4 0 2 1 3 3 0 0 4 2 1",
		cipher.LayoutAll:        "0 4 2 1 4 0 2 1 3 3 0 0 4 2 1",
		cipher.LayoutAllColumns: "0 1 2 3 4 4 4 1 0 2 2 0 3 0 1",
		cipher.LayoutRows:       "4 2 4 0 1 3 0 0 2 1",
		cipher.LayoutColumns:    "4 4 1 0 2 2 0 3 0 1",
	} {
		s := settings(t, "p=5 t=1 r=2", modes.Symbols)
		want, _, _ := decrypt(list, s)
		s.Layout = layout
		got, report, err := decrypt(table, s)
		if err != nil || got != want || (report.Choice != nil) != (layout == "") {
			t.Errorf("%q: %q, %+v, %v; want %q", layout, got, report, err, want)
		}
	}
}
