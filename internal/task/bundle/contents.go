package bundle

import (
	"errors"
	"fmt"
	"io"
)

// Contents returns the part of the stream that follows the listing. It opens each file, by
// its place in l, as its turn comes, and fails on one that no longer has its listed size.
func (l Listing) Contents(open func(place int) (io.ReadCloser, error)) io.ReadCloser {
	return &contents{listing: l, open: open}
}

type contents struct {
	listing Listing
	open    func(place int) (io.ReadCloser, error)
	place   int
	file    io.ReadCloser // nil between files
	read    int64         // of that file
}

func (c *contents) Read(p []byte) (int, error) {
	for c.file == nil {
		if c.place == len(c.listing) {
			return 0, io.EOF
		}
		if c.listing[c.place].Kind == Folder {
			c.place++
			continue
		}
		file, err := c.open(c.place)
		if err != nil {
			return 0, err
		}
		c.file, c.read = file, 0
	}
	n, err := c.file.Read(p)
	c.read += int64(n)
	ended := errors.Is(err, io.EOF)
	if e := c.listing[c.place]; c.read > e.Size || ended && c.read < e.Size {
		return 0, fmt.Errorf("%q changed size while it was being sent", e.Path)
	}
	if ended {
		c.place++
		return n, c.Close()
	}
	return n, err
}

func (c *contents) Close() error {
	file := c.file
	c.file = nil
	if file == nil {
		return nil
	}
	return file.Close()
}
