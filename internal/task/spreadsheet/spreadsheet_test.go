package spreadsheet

import (
	"slices"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

func TestTextStaysText(t *testing.T) {
	for name, want := range map[string]string{
		"Zoë": `"Zoë"`, "May": `"May"`, "R2": `"R2"`, `a,"b";c`: `"a,""b"";c"`,
		"=1+1": `"'=1+1"`, "@x": `"'@x"`, "-2": `"'-2"`,
		"007": `"'007"`, "May 4": `"'May 4"`, "SEPT2": `"'SEPT2"`, "true": `"'true"`,
	} {
		if got := Text(name); got != want {
			t.Errorf("%s is written %s", name, got)
		}
	}
}

func TestIdentifiersReadBack(t *testing.T) {
	for id, want := range map[string]string{
		"": "", "20417": "20417", "00417": `"'00417"`, "s417": `"s417"`, "123456789012": `"'123456789012"`, "1e5": `"'1e5"`,
	} {
		rows, _ := Read(string(CSV([][]string{{Text("a;b"), Identifier(id)}})))
		if Identifier(id) != want || !slices.Equal(rows[0].Cells, []string{"a;b", id}) {
			t.Errorf("%s is written %s, and read as %q", id, Identifier(id), rows[0].Cells)
		}
	}
}

func TestWesternIsWindows1252(t *testing.T) {
	for b := range 256 {
		if got, want := Western([]byte{byte(b)}), string(charmap.Windows1252.DecodeByte(byte(b))); got != want {
			t.Errorf("%#x is %q, and not %q", b, got, want)
		}
	}
}
