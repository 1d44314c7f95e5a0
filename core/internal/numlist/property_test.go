package numlist_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/orthocipher/orthocipher/core/internal/numlist"
)

// A printer writes the cells of a table as some program does.
type printer func(t *rapid.T, rows [][]string) string

func pick[T any](t *rapid.T, label string, choices ...T) T {
	return rapid.SampledFrom(choices).Draw(t, label)
}

func joinRows(rows [][]string, before, between, after, rowEnd string) string {
	var lines []string
	for _, row := range rows {
		lines = append(lines, before+strings.Join(row, between)+after)
	}
	return strings.Join(lines, rowEnd)
}

func series(format string, from, n int) (names []string) {
	for i := range n {
		names = append(names, fmt.Sprintf(format, from+i))
	}
	return names
}

func withColumn(rows [][]string, at int, column []string) (wider [][]string) {
	for i, row := range rows {
		wider = append(wider, slices.Insert(slices.Clone(row), at, column[i]))
	}
	return wider
}

func printCode(t *rapid.T, rows [][]string) string {
	return pick(t, "language",
		"array(["+joinRows(rows, "[", ", ", "]", ",\n       ")+"], dtype=int32)",
		"["+joinRows(rows, "[", " ", "]", "\n ")+"]",
		"{"+joinRows(rows, "{", ", ", "}", ", ")+"}",
		"C = ["+joinRows(rows, "", " ", "", "; ")+"];",
		`\begin{pmatrix}`+joinRows(rows, "", " & ", "", ` \\ `)+`\end{pmatrix}`,
		fmt.Sprintf("%d×%d Matrix{Int64}:\n", len(rows), len(rows[0]))+joinRows(rows, " ", "  ", "", "\n"),
		joinRows(rows, "⎢", "  ", "⎥", "\n⎢   ⎥\n"))
}

func printSheet(t *rapid.T, rows [][]string) string {
	header := series(pick(t, "names", "V%d", "Block %d", "col_%d"), 1, len(rows[0]))
	at := 0
	switch pick(t, "index", "none", "numbers", "words") {
	case "numbers":
		start := pick(t, "start", 0, 1)
		if len(rows) >= 4 {
			at = rapid.IntRange(0, len(header)).Draw(t, "place")
			start = pick(t, "later start", start, 2, 1000)
		}
		rows = withColumn(rows, at, series("%d", start, len(rows)))
		header = slices.Insert(header, at, "index")
	case "words":
		rows = withColumn(rows, at, series(pick(t, "labels", "r%d", "Row %d", "c[%d]:"), 1, len(rows)))
		header = slices.Insert(header, at, "name")
	}
	rows = slices.Insert(rows, 0, header)
	return pick(t, "separator",
		joinRows(rows, "", ",", "", "\n"), joinRows(rows, "", "\t", "", "\r\n"), joinRows(rows, `"`, `";"`, `"`, "\n"),
		joinRows(rows[:1], "| ", " | ", " |\n", "")+"|---|--:|\n"+joinRows(rows[1:], "| ", " | ", " |", "\n"))
}

func printPages(t *rapid.T, rows [][]string) string {
	width := rapid.IntRange(4, 13).Draw(t, "width")
	program := pick(t, "program", "MATLAB", "R", "data frame", "pandas")
	var text strings.Builder
	for from := 0; from < len(rows[0]); from += width {
		n := min(width, len(rows[0])-from)
		var page [][]string
		for _, row := range rows {
			page = append(page, row[from:from+n])
		}
		header := series("%d", from, n)
		index := series("%d", 0, len(rows))
		switch program {
		case "MATLAB":
			header = []string{fmt.Sprintf("Columns %d through %d\n", from+1, from+n)}
			index = make([]string, len(rows))
		case "R":
			header = series("[,%d]", from+1, n)
			index = series("[%d,]", 1, len(rows))
		case "data frame":
			header = series("X%d", from+1, n)
		}
		fmt.Fprintf(&text, "  %s\n%s\n", strings.Join(header, " "), joinRows(withColumn(page, 0, index), "", " ", "", "\n"))
	}
	return text.String()
}

// printTable writes rows in a random layout, with random things around it.
func printTable(t *rapid.T, rows [][]int32) string {
	format := pick(t, "entry", "%d", "%d", "%d.0", "np.int64(%d)", "GF(%d, order=257)", "Mod(%d, 257)")
	var cells [][]string
	for _, row := range rows {
		var line []string
		for _, value := range row {
			line = append(line, fmt.Sprintf(format, value))
		}
		cells = append(cells, line)
	}
	before := pick(t, "before", "", "Out[12]:\n", ">>> f(M, 89, 2)[:5]\n", "julia> W^2 * m\n", "# 3 blocks\n",
		"Exercise 4.2, part 3\n\n", "ans =\n\n")
	after := pick(t, "after", "", "\n>>> ", "\nElapsed time is 0.01 seconds.", "\n[3 rows x 9 columns]", "\n% end 2")
	return before + pick[printer](t, "printer", printCode, printSheet, printPages)(t, cells) + after
}

func randomOf(t *rapid.T) *rand.Rand { return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)) }

func transposed(rows [][]int32) [][]int32 {
	columns := make([][]int32, len(rows[0]))
	for _, row := range rows {
		for j, value := range row {
			columns[j] = append(columns[j], value)
		}
	}
	return columns
}

func TestRandomBlocksInRandomLayouts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q := pick(t, "q", 17, 31, 89)
		random := randomOf(t)
		rows := make([][]int32, rapid.IntRange(1, 6).Draw(t, "blocks"))
		for i := range rows {
			for range q {
				rows[i] = append(rows[i], 2+random.Int32N(255)) // so that no short row or column counts by chance
			}
		}
		want := slices.Concat(rows...)
		inColumns := len(rows) > 1 && rapid.Bool().Draw(t, "in columns")
		layout := numlist.Rows
		if inColumns || len(rows) == 1 && rapid.Bool().Draw(t, "as a column") {
			rows = transposed(rows)
		}
		if inColumns {
			layout = numlist.Columns
		}
		text := printTable(t, rows)
		readings, err := numlist.Read(text, blocks(q, 257))
		isRight := func(r numlist.Reading) bool {
			return r.Layout == layout && !r.Remote && slices.Equal(r.Values, want)
		}
		if !slices.ContainsFunc(readings, isRight) {
			t.Fatalf("%s\ngives %v, %v", text, readings, err)
		}
	})
}

func TestRandomHadamardMatricesInRandomLayouts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := pick(t, "order", 4, 8, 16)
		random := randomOf(t)
		columns := random.Perm(n)
		var rows [][]int32
		for _, i := range random.Perm(n) {
			flip := random.IntN(2)
			var row []int32
			for _, j := range columns {
				row = append(row, int32(1-2*((strings.Count(fmt.Sprintf("%b", i&j), "1")+flip)%2)))
			}
			rows = append(rows, row)
		}
		text := printTable(t, rows)
		readings, err := numlist.Read(text, wants["signs"])
		if err != nil || !slices.Equal(readings[0].Values, slices.Concat(rows...)) {
			t.Fatalf("%s\ngives %v, %v", text, readings, err)
		}
	})
}

// A list that is nothing but numbers is read as it is written, even if some of them happen to count.
func TestPlainListsAreReadAsWritten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q := pick(t, "q", 4, 5, 7)
		count := q * rapid.IntRange(1, 2).Draw(t, "blocks")
		want := rapid.SliceOfN(rapid.Int32Range(0, int32(q-1)), count, count).Draw(t, "numbers")
		var rows [][]string
		for row := range slices.Chunk(want, pick(t, "width", 1, 3, q, count)) {
			rows = append(rows, strings.Fields(strings.Trim(fmt.Sprint(row), "[]")))
		}
		text := joinRows(rows, "", pick(t, "separator", " ", ",", "\t"), "", "\n")
		readings, err := numlist.Read(text, blocks(q, q))
		if err != nil || !slices.Equal(readings[0].Values, want) || readings[0].Notes != nil {
			t.Fatalf("%s\ngives %v, %v", text, readings, err)
		}
	})
}

// FuzzRead checks that every reading is what was asked for, that asking for its layout gives it again, and that it
// prints and reads back the same.
func FuzzRead(f *testing.F) {
	for _, s := range samples(f) {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for name, want := range wants {
			readings, err := numlist.Read(text, want)
			if err != nil && (readings != nil || err.Error() == "") || err == nil && len(readings) == 0 {
				t.Fatalf("%s: %v, %v", name, readings, err)
			}
			for _, r := range readings {
				isOutside := func(value int32) bool { return int(value) < want.Min || int(value) > want.Max }
				if want.Fit(r.Table) != nil || slices.ContainsFunc(r.Values, isOutside) {
					t.Fatalf("%s: %v does not fit", name, r)
				}
				plain, err := numlist.Read(fmt.Sprint(r.Values), want)
				if err != nil || !slices.Equal(plain[0].Values, r.Values) {
					t.Fatalf("%s: %v reads back as %v, %v", name, r, plain, err)
				}
				chosen := want
				chosen.Layout = r.Layout
				again, err := numlist.Read(text, chosen)
				if err != nil || !slices.Equal(again[0].Values, r.Values) {
					t.Fatalf("%s: choosing %v gives %v, %v", name, r, again, err)
				}
			}
		}
	})
}

// BenchmarkRead reads each kind of text at two sizes. The time is linear if the speeds are alike.
func BenchmarkRead(b *testing.B) {
	for _, kind := range []struct{ name, unit string }{
		{"one line", "56 26 58 77 45 10 19 "},
		{"a column", "56\n26\n58\n77\n45\n10\n19\n"},
		{"wrapped entries", "GF(56, order=89), "},
		{"labels", "Block 1: 56 26 58 77 45 10 19\n"},
		{"titles", "order 12\n"},
		{"pages", "Columns 1 through 7\n56 26 58 77 45 10 19\n"},
		{"commands", ">>> f(1)\n"},
		{"open calls", "a("},
		{"open comments", "(* "},
		{"arguments", "f(1 a=[,,,]"},
		{"words", "1 ab "},
	} {
		for _, size := range []int{1 << 16, 1 << 20} {
			text := strings.Repeat(kind.unit, size/len(kind.unit))
			b.Run(fmt.Sprintf("%s/%d KiB", kind.name, size>>10), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					_, _ = numlist.Read(text, wants["blocks"]) // some of these are refused, which must be as quick
				}
			})
		}
	}
}
