package job

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// The greatest scrypt work factors that a page tries: without a warning, and with one. They
// take 256 MiB and 1 GiB of memory.
const (
	UsualCost   = 18
	HighestCost = 20
)

// Sealing is the part of a Spec that is for Seal and Open.
type Sealing struct {
	// Passphrase is used unless Recipients, for Seal, or Identity, for Open, is set.
	Passphrase string
	Recipients string
	Identity   string

	Plain  bool // seal with no parcel
	Costly bool // open up to HighestCost

	// Manifest, if it is set, says how to make a zip of the input before it is sealed.
	Manifest Manifest
}

// overhead bounds what a zip and the stanzas for public keys add to an input.
func (s Sealing) overhead() int64 {
	const perEntry = 300 // a zip holds each path twice, and at most this much beside
	entries := strings.Count(string(s.Manifest), entryEnd)
	return int64(2*len(s.Manifest) + perEntry*entries + 2*len(s.Recipients))
}

// A Manifest lists the files that lie one after another in an input, and their folders. It is
// one text, because a query can hold only so many values.
type Manifest string

const entryEnd = "\x00" // no path holds one

// NewManifest describes the input that joining the files gives.
func NewManifest(files []ui.Blob, folders []string) Manifest {
	var text strings.Builder
	for _, folder := range folders {
		fmt.Fprintf(&text, "0 - %s/%s", folder, entryEnd)
	}
	for _, file := range files {
		modified := "-"
		if at := file.Modified(); !at.IsZero() {
			modified = strconv.FormatInt(at.Unix(), 10)
		}
		fmt.Fprintf(&text, "%d %s %s%s", file.Size(), modified, file.Path(), entryEnd)
	}
	return Manifest(text.String())
}

// Each calls visit for each entry in turn. A folder's path ends in a slash, and a time may be zero.
func (m Manifest) Each(visit func(path string, size int64, modified time.Time)) {
	for entry := range strings.SplitSeq(strings.TrimSuffix(string(m), entryEnd), entryEnd) {
		fields := strings.SplitN(entry, " ", 3)
		size, _ := strconv.ParseInt(fields[0], 10, 64) // NewManifest wrote it
		var modified time.Time
		if seconds, err := strconv.ParseInt(fields[1], 10, 64); err == nil {
			modified = time.Unix(seconds, 0)
		}
		visit(fields[2], size, modified)
	}
}

// maxMade bounds what NewPassphrase and NewIdentity write.
const maxMade = 4096

// Make runs NewPassphrase or NewIdentity, and gives finish what it wrote, as [Start] would.
func Make(ctx ui.Context, op Op, finish func(ctx ui.Context, text string, r Result)) *Job {
	var j *Job
	j = Start(ctx, Spec{Op: op}, ctx.NewBlob(nil), func(ctx ui.Context, r Result) {
		if r.Err != nil {
			finish(ctx, "", r)
			return
		}
		r.Output.Read(0, maxMade, func(text []byte, err error) {
			r.Err = err
			ctx.Dispatch(func(ctx ui.Context) {
				if !j.cancelled {
					finish(ctx, string(text), r)
				}
			})
		})
	})
	return j
}
