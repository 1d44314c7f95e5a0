package job

import (
	"fmt"
	"io"
	"net/url"
	"strconv"

	"github.com/orthocipher/orthocipher/internal/task/construct"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// MaxOrder is the order of the largest matrix that the app builds.
const MaxOrder = 2048

func recipeFields(r *construct.Recipe) map[string]*string {
	return map[string]*string{
		"field": &r.Field, "poly": &r.Poly, "t": &r.T, "weight": &r.Weight, "r": &r.R, "s": &r.S, "u": &r.U, "hadamard": &r.Hadamard, "own": &r.OwnHadamard,
	}
}

func encodeRecipe(v url.Values, r construct.Recipe) {
	encodeFields(v, recipeFields(&r))
	v.Set("double", strconv.FormatBool(r.Double))
}

func decodeRecipe(v url.Values) (r construct.Recipe) {
	decodeFields(v, recipeFields(&r))
	r.Double = v.Get("double") == "true"
	return r
}

// ServeMatrix builds and checks a matrix, and exports it if s has a Format. The
// report's one note is the weight.
func ServeMatrix(dst io.Writer, s Spec) (report modes.Report, err error) {
	plan, err := s.Recipe.Read(MaxOrder)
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
