package bundlezip_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/bundle"
	"github.com/orthocipher/orthocipher/internal/task/bundle/bundlezip"
)

func TestAnOutlineWithItsGapsFilledIsTheZip(t *testing.T) {
	large := strings.Repeat("large", 100_000)
	listing := bundle.Listing{
		{Path: "a", Kind: bundle.Folder}, {Path: "a/caf\u00e9", Size: 2}, {Path: "a/CAFE\u0301", Size: 500_000},
		{Path: "a/empty"}, {Path: "AUX", Size: 500_000}, {Path: "hollow", Kind: bundle.Folder},
	}
	for i := range listing {
		listing[i].Modified = time.Unix(1e9, 0)
	}
	stream, _ := listing.Marshal()
	stream = append(stream, "hi"+large+strings.ToUpper(large)...)

	var whole, outline bytes.Buffer
	note, err := bundlezip.Write(&whole, bytes.NewReader(stream))
	if err != nil || !strings.HasPrefix(note, "2 names") {
		t.Fatal(note, err)
	}
	opened, err := zip.NewReader(bytes.NewReader(whole.Bytes()), int64(whole.Len()))
	if err != nil || len(opened.File) != len(listing) {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"a/caf\u00e9": "hi", "a/CAFE\u0301 (1)": large, "a/empty": "", "_AUX": strings.ToUpper(large),
	} {
		if got, err := fs.ReadFile(opened, name); string(got) != want || err != nil {
			t.Errorf("%s holds %.20q, %v", name, got, err)
		}
	}

	gaps, _, err := bundlezip.Outline(&outline, bytes.NewReader(stream), 1000)
	filled := outline.Bytes()
	for _, gap := range slices.Backward(gaps) {
		filled = slices.Insert(filled, int(gap.At), stream[gap.From:gap.From+gap.Size]...)
	}
	if err != nil || outline.Len() > 2000 || !bytes.Equal(filled, whole.Bytes()) {
		t.Errorf("an outline of %d bytes, with gaps %v: %v", outline.Len(), gaps, err)
	}
}
