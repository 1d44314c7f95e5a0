package cli

import (
	"cmp"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

// The names for a text, and for a file that came with no name.
const (
	textName    = "message.txt"
	unnamedFile = "received"
)

var errSpoiled = errors.New("part of an earlier try has been written to the output, and cannot be taken back; " +
	"receive again, with -o and a file or a folder")

// An inbox is where receive puts what comes. It can take another item after one that
// failed, unless part of that one went to a stream.
type inbox struct {
	outputFlags

	// stream is set if the output is standard output, a device or a pipe.
	stream *stream

	// folder is set if -o names a folder. It is the current folder if there is no -o and
	// standard output is a terminal.
	folder *folder
}

// newInbox fails if nothing could be stored, so that the sender is not troubled.
func newInbox(flags outputFlags) (*inbox, error) {
	in := &inbox{outputFlags: flags}
	if in.Output != "" && os.IsPathSeparator(in.Output[len(in.Output)-1]) {
		if err := os.MkdirAll(in.Output, privateFolder); err != nil {
			return nil, err
		}
	}
	out, err := createOutput(in.Output, in.Force, privateFile)
	if err != nil {
		return nil, err
	}
	out.discard()
	in.stream, _ = out.(*stream)
	if in.stream == nil && isFolder(in.Output) || in.Output == "" && in.stream.terminal {
		// Only a folder that the user named can have its files replaced.
		in.folder = newFolder(cmp.Or(in.Output, "."), in.Force && in.Output != "")
		in.folder.numbers = true
	}
	return in, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// acceptFile settles where a file goes, before its data comes.
func (in *inbox) acceptFile(item exchange.Item) (exchange.Sink, error) {
	if item.IsFolder() {
		return in.acceptFolder(item)
	}
	name := in.unhidden(cmp.Or(item.Text, unnamedFile))
	out, err := in.create(name)
	if err != nil {
		return nil, err
	}
	return sink{out, name}, nil
}

// unhidden keeps a sender from planting, unasked, a file such as .bash_profile, which other programs obey.
func (in *inbox) unhidden(name string) string {
	if in.folder == nil || in.Output != "" || !strings.HasPrefix(name, ".") {
		return name
	}
	note("%q would be a hidden file, so it gets a _ in front; -o . keeps such a name", name)
	return "_" + name
}

// storeText prints a text if it can, and saves one that would garble the terminal.
func (in *inbox) storeText(text string) error {
	out, err := in.createForText(text)
	if err != nil {
		return err
	}
	defer out.discard()
	if _, err := io.WriteString(out, text); err != nil {
		return err
	}
	return out.commit(textName)
}

func (in *inbox) createForText(text string) (output, error) {
	if in.stream != nil && in.folder != nil {
		if printable([]byte(text)) {
			return in.stream, nil
		}
		note("the text has characters that would garble the terminal, so it goes in a file")
	}
	return in.create(textName)
}

func (in *inbox) create(name string) (output, error) {
	switch {
	case in.folder != nil:
		return in.createInFolder(name)
	case in.stream == nil:
		return createOutput(in.Output, in.Force, privateFile)
	case in.stream.written:
		return nil, errSpoiled
	}
	return in.stream, nil
}

func (in *inbox) createInFolder(name string) (output, error) {
	file, err := in.folder.create(privateFile)
	if err != nil {
		return nil, err
	}
	if err := file.expect(name); err != nil {
		file.discard()
		return nil, err
	}
	return file, nil
}

// A sink is the command's output, as the exchange sees it.
type sink struct {
	output
	name string
}

func (s sink) Commit() error {
	defer s.discard()
	return s.commit(s.name)
}

func (s sink) Discard() { s.discard() }
