package build

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/andybalholm/brotli"

	"github.com/orthocipher/orthocipher/internal/site"
)

// An Effort is how hard the build compresses.
type Effort struct{ gzip, brotli int }

var (
	// Tight gives the smallest files, and is slow for a file that it has not seen before.
	Tight = Effort{gzip: gzip.BestCompression, brotli: brotli.BestCompression}

	// Quick is for a build that will soon be replaced.
	Quick = Effort{gzip: gzip.BestSpeed, brotli: 1}
)

// brotliWindow is 16 MiB, as a power of two. It is the most that browsers accept, and
// spans a whole program.
const brotliWindow = 24

// A coding is one way of compressing, at one level.
type coding struct {
	suffix  string
	level   int
	version string // of the compressor, since another may write other bytes
	writer  func(dst io.Writer, level int) io.WriteCloser
	reader  func(src io.Reader) (io.Reader, error)
}

func (e Effort) codings() []coding {
	return []coding{
		{suffix: site.Gzip, level: e.gzip, version: runtime.Version(), writer: gzipWriter, reader: gzipReader},
		{suffix: site.Brotli, level: e.brotli, version: brotliVersion(), writer: brotliWriter, reader: brotliReader},
	}
}

func gzipWriter(dst io.Writer, level int) io.WriteCloser {
	w, _ := gzip.NewWriterLevel(dst, level) // both efforts have a valid level
	return w
}

func gzipReader(src io.Reader) (io.Reader, error) { return gzip.NewReader(src) }

func brotliWriter(dst io.Writer, level int) io.WriteCloser {
	return brotli.NewWriterOptions(dst, brotli.WriterOptions{Quality: level, LGWin: brotliWindow})
}

func brotliReader(src io.Reader) (io.Reader, error) { return brotli.NewReader(src), nil }

func brotliVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dependency := range info.Deps {
			if dependency.Path == "github.com/andybalholm/brotli" {
				return dependency.Version
			}
		}
	}
	return "unknown"
}

func (c coding) compress(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	w := c.writer(&packed, c.level)
	if _, err := w.Write(data); err != nil {
		return nil, err
	}
	err := w.Close()
	return packed.Bytes(), err
}

// expandsTo reports whether packed is a whole and undamaged form of data.
func (c coding) expandsTo(packed, data []byte) bool {
	r, err := c.reader(bytes.NewReader(packed))
	if err != nil {
		return false
	}
	expanded, err := io.ReadAll(r)
	return err == nil && bytes.Equal(expanded, data)
}

// write stores each file in every form that package site looks for. The programs
// take nearly all of the time, so each has a goroutine, and the other files share one.
func write(dir string, whole files, effort Effort) error {
	var results cache // quick results are not worth keeping
	if effort == Tight {
		results = userCache()
	}
	defer results.trim()

	batches := [][]string{nil}
	for _, name := range whole.names() {
		if site.IsProgram(name) {
			batches = append(batches, []string{name})
		} else {
			batches[0] = append(batches[0], name)
		}
	}
	failures := make([]error, len(batches))
	var writing sync.WaitGroup
	for i, batch := range batches {
		writing.Go(func() {
			for _, name := range batch {
				failures[i] = errors.Join(failures[i], writeForms(dir, name, whole[name], effort, results))
			}
		})
	}
	writing.Wait()
	return errors.Join(failures...)
}

func writeForms(dir, name string, data []byte, effort Effort, results cache) error {
	for _, c := range effort.codings() {
		packed, err := results.compress(c, data)
		if err != nil {
			return err
		}
		if err := site.WriteFile(dir, name+c.suffix, packed); err != nil {
			return err
		}
	}
	if site.IsProgram(name) {
		return nil // its plain form would double the size of the command
	}
	return site.WriteFile(dir, name, data)
}
