package worker

import (
	"io"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/sealed"
)

func serveOpen(dst io.Writer, src io.Reader, s job.Spec) (modes.Report, error) {
	file, err := sealed.Parse(src)
	if err != nil {
		return modes.Report{}, err
	}
	contents, err := file.Open(s.Passphrase)
	if err != nil {
		return modes.Report{}, err
	}
	return sealed.Drain(dst, contents)
}
