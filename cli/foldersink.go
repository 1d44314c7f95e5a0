package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
	"github.com/orthocipher/orthocipher/internal/task/bundle/bundlezip"
)

// stage returns where a bundle is unpacked, and for which system. That is in the output
// folder, or beside it if it is still to be made.
func (in *inbox) stage(id exchange.FolderID) (s stage, system string) {
	if in.folder != nil {
		return stageIn(in.folder.path, id), in.folder.system
	}
	return stageIn(filepath.Dir(in.Output), id), runtime.GOOS
}

func (in *inbox) onlyStream() bool { return in.stream != nil && in.folder == nil }

// keptOf is the exchange's Kept.
func (in *inbox) keptOf(id exchange.FolderID) io.ReadCloser {
	if in.onlyStream() {
		return nothing()
	}
	s, system := in.stage(id)
	return s.kept(system)
}

func (in *inbox) acceptFolder(item exchange.Item) (exchange.Sink, error) {
	if in.onlyStream() {
		return in.acceptAsZip()
	}
	if _, err := os.Lstat(in.Output); in.folder == nil && err == nil {
		return nil, fmt.Errorf("a folder or several files are coming, and %q is a file; give -o a folder", in.Output)
	}
	s, system := in.stage(item.Folder.ID)
	u, err := newUnpacker(s, system, item.Folder.Kept)
	if err != nil {
		return nil, err
	}
	if done, size := item.Progress(); done > 0 {
		note("carrying on from an earlier try, which left %d of the %d bytes", done, size)
	}
	return &folderSink{u, in, onInterrupt(s.noteKept)}, nil
}

func (s stage) noteKept() {
	note("what has arrived is kept in %q. Receive the same files here again to carry on, or delete it", s)
}

type folderSink struct {
	*unpacker
	inbox  *inbox
	forget func()
}

func (s *folderSink) Commit() error {
	if err := s.finish(); err != nil {
		return err
	}
	paths, err := s.moveOut()
	if err != nil {
		return err
	}
	s.forget()
	if s.renamed != "" {
		note("%s", s.renamed)
	}
	files, size := s.listing.Totals()
	note("wrote %s, %d bytes, %s", bundle.CountFiles(int64(files)), size, describePlaces(paths))
	_ = os.RemoveAll(string(s.stage)) // the files are in place, whether or not this works
	return nil
}

// maxNamed is how many of the files and folders that arrived together are named.
const maxNamed = 5

// describePlaces says where the top-level files and folders of one item went.
func describePlaces(paths []string) string {
	if len(paths) == 1 {
		return fmt.Sprintf("in %q", paths[0])
	}
	var names []string
	for _, path := range paths[:min(len(paths), maxNamed)] {
		names = append(names, strconv.Quote(filepath.Base(path)))
	}
	list := strings.Join(names, ", ")
	if len(paths) > maxNamed {
		list += fmt.Sprintf(" and %d more", len(paths)-maxNamed)
	}
	if folder := filepath.Dir(paths[0]); folder != "." {
		return fmt.Sprintf("in %q: %s", folder, list)
	}
	return "in the current folder: " + list
}

// moveOut gives the files their real places.
func (s *folderSink) moveOut() (paths []string, err error) {
	in := s.inbox
	staged := s.stage.path(stageFiles)
	if in.folder != nil {
		return moveInto(staged, *in.folder, s.disk.Rules, in.unhidden)
	}
	err = os.Rename(staged, in.Output)
	if errors.Is(err, fs.ErrExist) { // something has made the folder meanwhile
		return moveInto(staged, folder{path: in.Output, numbers: true}, s.disk.Rules, in.unhidden)
	}
	return []string{in.Output}, err
}

func (s *folderSink) Discard() {
	s.close()
	s.forget()
	if s.listing == nil {
		_ = os.RemoveAll(string(s.stage)) // it holds no file yet
		return
	}
	s.stage.noteKept()
}

// A zipSink turns a bundle into a zip on its way to a stream.
type zipSink struct {
	*io.PipeWriter
	ended chan error
}

func (in *inbox) acceptAsZip() (exchange.Sink, error) {
	if in.stream.written {
		return nil, errSpoiled
	}
	note("a folder or several files are coming, and go to the output as one zip; -o FOLDER saves them as they are")
	r, w := io.Pipe()
	sink := zipSink{w, make(chan error, 1)}
	go func() {
		defer close(sink.ended)
		renamed, err := bundlezip.Write(in.stream, r)
		if renamed != "" {
			note("%s", renamed)
		}
		r.CloseWithError(err)
		sink.ended <- err
	}()
	return sink, nil
}

func (s zipSink) Commit() error { return errors.Join(s.Close(), <-s.ended) }

func (s zipSink) Discard() {
	s.CloseWithError(io.ErrUnexpectedEOF)
	<-s.ended //nolint:errcheck // it is the error that was just given
}
