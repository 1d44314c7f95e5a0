package worker

import (
	"fmt"
	"io"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/internal/task/construct"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// serveMatrix builds and checks a matrix, and exports it if s has a Format. The
// report's one note is the weight.
func serveMatrix(dst io.Writer, s job.Spec) (report modes.Report, err error) {
	plan, err := s.Recipe.Read(job.MaxOrder)
	if err != nil {
		return report, err
	}
	m, err := plan.Build()
	if err != nil {
		return report, err
	}
	weight, err := construct.Check(m)
	if err == nil && s.Format != "" {
		err = construct.Export(dst, s.Format, m, weight)
	}
	return modes.Report{Notes: []string{fmt.Sprint(weight)}}, err
}
