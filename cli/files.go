package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/term"

	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// files are the arguments of a command that turns one stream into another.
type files struct {
	outputFlags
	inputFlags
}

type outputFlags struct {
	Output string `short:"o" placeholder:"OUT" help:"${output}"`
	Force  bool   `short:"f" help:"Replace OUT if it exists."`
}

type inputFlags struct {
	File string `arg:"" optional:"" help:"The input. Without it, or as -, standard input."`
}

// A job reads src and writes dst.
type job func(dst io.Writer, src io.Reader) (modes.Report, error)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func (f *inputFlags) fromStdin() bool { return f.File == "" || f.File == "-" }

func (f *inputFlags) inputName() string {
	if f.fromStdin() {
		return ""
	}
	return filepath.Base(f.File)
}

// open returns the input, and its size, or −1 if that is not known.
func (f *inputFlags) open() (in *os.File, size int64, err error) {
	in = os.Stdin
	if !f.fromStdin() {
		in, err = os.Open(f.File)
		if err != nil {
			return nil, 0, err
		}
	}
	switch info, err := in.Stat(); {
	case err != nil:
		return nil, 0, errors.Join(err, in.Close())
	case info.IsDir():
		return nil, 0, errors.Join(fmt.Errorf("%q is a folder; give one file", f.File), in.Close())
	case info.Mode().IsRegular() && info.Size() > 0: // files in /proc claim to be empty
		return in, info.Size(), nil
	}
	return in, -1, nil
}

func (f *files) convert(perm fs.FileMode, run job) error {
	in, size, err := f.open()
	if err != nil {
		return err
	}
	defer in.Close()
	out, err := createOutput(f.Output, f.Force, perm)
	if err != nil {
		return err
	}
	defer out.discard()

	meter := newMeter(size, isTerminal(in) || f.Output == "" && isTerminal(os.Stdout))
	report, err := run(out, io.TeeReader(in, meter))
	meter.finish()
	if err != nil {
		return err
	}
	if err := out.commit(report.Name); err != nil {
		return err
	}
	for _, text := range slices.Concat(report.Skipped, report.Notes) {
		note("%s", text)
	}
	noteChoice(report.Choice)
	return nil
}

// expectName settles a stored name before the work is done, if dst is to be named by it.
func expectName(dst io.Writer, name string) error {
	if file, ok := dst.(*folderFile); ok {
		return file.expect(name)
	}
	return nil
}

// readText reads a text file that a flag names.
func readText(path string) (string, error) {
	in, _, err := (&inputFlags{path}).open()
	if err != nil {
		return "", err
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(in, modes.MaxMessage+1))
	if err != nil {
		return "", err
	}
	text, _, err := modes.DecodeText(data)
	switch {
	case len(data) > modes.MaxMessage:
		return "", fmt.Errorf("the file is longer than %d MiB", modes.MaxMessage>>20)
	case err != nil:
		return "", errors.New("the file is not UTF-8 or UTF-16 text")
	case text == "":
		return "", errors.New("the file is empty")
	}
	return text, nil
}
