package cli

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"github.com/orthocipher/orthocipher/internal/modes"
)

// files are the arguments of a command that turns one stream into another.
type files struct {
	Output string `short:"o" placeholder:"OUT" help:"Write to this file, whole or not at all. Given a folder, decrypt and open use the stored file name."`
	Force  bool   `short:"f" help:"Replace OUT if it exists."`
	File   string `arg:"" optional:"" help:"The input. Without it, or as -, standard input."`
}

// A job reads src and writes dst.
type job func(dst io.Writer, src io.Reader) (modes.Report, error)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func (f *files) fromStdin() bool { return f.File == "" || f.File == "-" }

func (f *files) inputName() string {
	if f.fromStdin() {
		return ""
	}
	return filepath.Base(f.File)
}

func (f *files) convert(perm fs.FileMode, run job) error {
	in := os.Stdin
	if !f.fromStdin() {
		var err error
		if in, err = os.Open(f.File); err != nil {
			return err
		}
		defer in.Close()
	}
	info, err := in.Stat()
	if err != nil {
		return err
	}
	if info.IsDir() {
		return fmt.Errorf("%q is a folder; give one file", f.File)
	}
	out, err := createOutput(f.Output, f.Force, perm)
	if err != nil {
		return err
	}
	defer out.discard()

	meter := newMeter(info, isTerminal(in) || f.Output == "" && isTerminal(os.Stdout))
	report, err := run(out, io.TeeReader(in, meter))
	meter.finish()
	if err != nil {
		return err
	}
	if err := out.commit(report.Name); err != nil {
		return err
	}
	for _, text := range report.Notes {
		note("%s", text)
	}
	return nil
}
