package bundle

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/internal/task/filename"
)

// A Disk is where a listing is to be written.
type Disk struct {
	Rules filename.Rules

	// Fold gives the same text for names that the disk cannot tell apart.
	Fold func(name string) string

	// Taken are names that an entry at the top may not have.
	Taken []string
}

// Place returns the listing with paths that a disk allows, no two of which are the same
// there. A name that is in use gets a number. The result depends only on l and the disk.
func (l Listing) Place(disk Disk) Listing {
	type place struct{ parent, folded string }
	// The last number is kept for each name, so that many copies of one take no longer than many names.
	lastNumber := map[place]int{}
	taken := map[place]bool{}
	for _, name := range disk.Taken {
		taken[place{"", disk.Fold(name)}] = true
	}
	folders := map[string]string{} // the new path of each
	placed := slices.Clone(l)
	for i, e := range l {
		parent, wanted := split(e.Path)
		parent = folders[parent]
		name := disk.Rules.Mend(wanted, 0)
		first := place{parent, disk.Fold(name)}
		for taken[place{parent, disk.Fold(name)}] {
			lastNumber[first]++
			name = disk.Rules.Mend(wanted, lastNumber[first])
		}
		taken[place{parent, disk.Fold(name)}] = true
		placed[i].Path = path.Join(parent, name)
		if e.Kind == Folder {
			folders[e.Path] = placed[i].Path
		}
	}
	return placed
}

// RenamedNote tells the user which entries have another name in placed than in l, or gives "".
func (l Listing) RenamedNote(placed Listing) string {
	const shown = 3
	var examples []string
	count := 0
	for i, e := range l {
		if name := path.Base(placed[i].Path); name != path.Base(e.Path) {
			count++
			if count <= shown {
				examples = append(examples, fmt.Sprintf("%.200q is now %q", e.Path, name))
			}
		}
	}
	switch {
	case count == 0:
		return ""
	case count == 1:
		return "a name is taken or not allowed, so " + examples[0]
	case count > shown:
		examples = append(examples, "and so on")
	}
	return fmt.Sprintf("%d names are taken or not allowed, so %s", count, strings.Join(examples, ", "))
}
