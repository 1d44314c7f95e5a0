package exchange

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"io"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
)

// A FolderID is a digest of a folder's listing. It is the same in each try at sending that.
type FolderID [16]byte

// A Folder describes a file that is a [bundle]: several files, or whole folders. The item's
// Size and Done count the bundle's stream, which starts with its listing.
type Folder struct {
	ID      FolderID // zero for a plain file
	Files   int64
	Listing int64 // its length

	// Kept is how much of the stream the receiver has from earlier tries, and is not sent.
	// It is either 0 or all that [Config.Kept] gave.
	Kept int64
}

// IsFolder reports whether the item is a bundle of files and folders.
func (i Item) IsFolder() bool { return i.Folder.ID != FolderID{} }

// Progress returns Done and Size as a user counts them, which is without a folder's listing.
func (i Item) Progress() (done, size int64) {
	return max(0, i.Done-i.Folder.Listing), i.Size - i.Folder.Listing
}

// header starts the plaintext of a folder's parcel.
func (f Folder) header() []byte {
	b := bytes.Clone(f.ID[:])
	for _, n := range []int64{f.Files, f.Listing, f.Kept} {
		b = le.AppendUint64(b, uint64(n))
	}
	return b
}

func readFolderHeader(plain io.Reader, size int64) (f Folder, err error) {
	b := f.header()
	if _, err := io.ReadFull(plain, b); err != nil {
		return f, err
	}
	n := parseNumbers(b[len(f.ID):])
	if FolderID(b) == f.ID || size < 0 || max(n[0], n[1], n[2]) > uint64(size) {
		return f, errors.New("the sender described the folder wrongly")
	}
	return Folder{ID: FolderID(b), Files: int64(n[0]), Listing: int64(n[1]), Kept: int64(n[2])}, nil
}

// SendFolder queues files and folders as one item. Each attempt calls contents, as
// [Exchange.SendFile] calls open, for what follows the listing, and closes what it gives.
func (e *Exchange) SendFolder(key *cipher.Key, listing bundle.Listing, contents func() io.ReadCloser) error {
	start, err := listing.Marshal()
	if err != nil {
		return err
	}
	files, size := listing.Totals()
	digest := sha256.Sum256(start)
	f := &outgoingFile{key: key}
	f.Item = Item{
		Kind: File, Outgoing: true, Key: key.String(), Text: listing.Title(), Size: int64(len(start)) + size,
		Folder: Folder{ID: FolderID(digest[:]), Files: int64(files), Listing: int64(len(start))},
	}
	f.open = func() io.ReadCloser {
		rest := contents()
		return readCloser{io.MultiReader(bytes.NewReader(start), rest), rest}
	}
	e.do(func() {
		e.queue(f)
		e.add(&f.Item)
	})
	return nil
}

type readCloser struct {
	io.Reader
	io.Closer
}

// MustUpdate is the reason why a folder fails if the other end is the first release.
const MustUpdate = "the other end must update Orthocipher to take a folder or several files at once"

// refuseOutdated fails the folders that are next, if the peer could not take them.
func (e *Exchange) refuseOutdated() {
	c := e.channel()
	for c != nil && c.theirs.valid && !c.features.folders && len(e.files) > 0 && e.files[0].IsFolder() {
		e.files[0].sentTo = c.instance
		e.holdOnOffer(MustUpdate)
	}
}

// askKept asks how much the receiver has of the folder that is next, since that must be
// known before any of it is read.
func (e *Exchange) askKept(c *channel) {
	if len(e.files) == 0 || !c.theirs.valid {
		return
	}
	if f := e.files[0]; f.IsFolder() && f.pieces == nil && c.askedBelow <= f.Number {
		c.askedBelow = f.Number + 1
		c.send(numbersMessage(msgAskKept, f.Number), f.Folder.ID[:])
	}
}

// A prefix is the start of a stream, by its length and its SHA-256.
type prefix struct {
	length int64
	digest [sha256.Size]byte
}

// measure reads r until it ends or fails, or until ctx does.
func measure(ctx context.Context, r io.Reader) (p prefix) {
	const step = 4 << 20
	sum := sha256.New()
	for read := int64(step); read == step && ctx.Err() == nil; p.length += read {
		read, _ = io.CopyN(sum, r, step) // after a failure, what has been read is still a prefix
	}
	sum.Sum(p.digest[:0])
	return p
}

// onAskKept answers from a goroutine of its own, as it reads all that is kept.
func (e *Exchange) onAskKept(c *channel, body []byte) bool {
	if len(body) != 8+len(FolderID{}) {
		return false
	}
	if !e.takes() {
		return true
	}
	number := le.Uint64(body)
	id := FolderID(body[8:])
	e.stopMeasuring()
	var ctx context.Context
	ctx, e.stopMeasuring = context.WithCancel(e.ctx)
	e.inTurn(func() {
		var kept prefix
		if e.config.Kept != nil && ctx.Err() == nil {
			stream := e.config.Kept(id)
			kept = measure(ctx, stream)
			_ = stream.Close() // it was only read
		}
		e.do(func() {
			if ctx.Err() == nil && e.channel() == c {
				c.send(numbersMessage(msgKept, number, uint64(kept.length)), kept.digest[:])
			}
		})
	})
	return true
}

func (e *Exchange) onKept(c *channel, body []byte) bool {
	if len(body) != 16+sha256.Size {
		return false
	}
	if len(e.files) == 0 {
		return true
	}
	if f := e.files[0]; f.Number == le.Uint64(body) && f.IsFolder() && f.pieces == nil {
		f.sentTo = c.instance
		e.readFile(f, prefix{int64(le.Uint64(body[8:])), [sha256.Size]byte(body[16:])})
	}
	return true
}

// skip opens a stream after the receiver's prefix, if that is truly how the stream starts.
// Names, sizes and times alone could pass off an older file, or another sender's, as this one.
func skip(ctx context.Context, open func() io.ReadCloser, theirs prefix) (rest io.ReadCloser, skipped int64) {
	rest = open()
	if theirs.length <= 0 {
		return rest, 0
	}
	if measure(ctx, io.LimitReader(rest, theirs.length)) == theirs {
		return rest, theirs.length
	}
	_ = rest.Close() // it was only read
	return open(), 0
}
