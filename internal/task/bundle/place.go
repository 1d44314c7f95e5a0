package bundle

import (
	"path"
	"slices"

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

// Renamed returns the places of the entries that have another name in placed than in l.
func (l Listing) Renamed(placed Listing) (places []int) {
	for i, e := range l {
		if path.Base(e.Path) != path.Base(placed[i].Path) {
			places = append(places, i)
		}
	}
	return places
}
