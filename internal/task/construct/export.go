package construct

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// A Format is a way to write a matrix. In each, an entry is its element's number.
type Format struct{ Name, Label, Extension string }

// Formats lists the formats.
var Formats = []Format{
	{"csv", "CSV", "csv"}, {"json", "JSON", "json"}, {"latex", "LaTeX", "tex"},
	{"sage", "Sage", "sage"}, {"gp", "PARI/GP", "gp"}, {"galois", "Python galois", "py"},
	{"table", "Plain table", "txt"},
}

// A layout is what a format puts around and between the numbers.
type layout struct {
	start, rowStart, between, rowEnd, betweenRows, end string
	width                                              int
}

func layoutOf(format string, f *field.Field, order int, weight field.Elem) (layout, error) {
	p, alpha, poly := f.Char(), f.Degree(), f.Poly().Number()
	lists := layout{rowStart: "  [", between: ", ", rowEnd: "]", betweenRows: ",\n"}
	switch format {
	case "table":
		return layout{between: " ", betweenRows: "\n", end: "\n", width: len(strconv.Itoa(f.Order() - 1))}, nil
	case "csv":
		return layout{between: ",", betweenRows: "\n", end: "\n"}, nil
	case "json":
		lists.start = fmt.Sprintf("{\"p\": %d, \"poly\": \"%v\", \"weight\": %d, \"rows\": [\n", p, f.Poly(), weight)
		lists.end = "\n]}\n"
	case "latex":
		return layout{
			start:       fmt.Sprintf("\\left[\\begin{array}{*{%d}{c}}\n", order),
			between:     " & ",
			betweenRows: " \\\\\n",
			end:         "\n\\end{array}\\right]\n",
		}, nil
	case "sage":
		lists.start = fmt.Sprintf("F = GF(%d)\nM = matrix(F, [\n", p)
		lists.end = "\n])\n"
		if alpha > 1 {
			lists.start = fmt.Sprintf("F = GF(%d, 'x', modulus=GF(%[2]d)['y'](ZZ(%d).digits(%[2]d)))\n"+
				"element = lambda n: sum(d * F.gen()**i for i, d in enumerate(ZZ(n).digits(%[2]d)))\n"+
				"M = matrix(F, [[element(n) for n in row] for row in [\n", f.Order(), p, poly)
			lists.end = "\n]])\n"
		}
	case "gp":
		start := fmt.Sprintf("element = n -> Mod(n, %d);\n", p)
		if alpha > 1 {
			start = fmt.Sprintf("g = ffgen(Mod(1, %d) * Pol(digits(%d, %[1]d)), 'x);\n"+
				"element = n -> subst(Pol(digits(n, %[1]d)), 'x, g) + 0 * g;\n", p, poly)
		}
		return layout{
			start:       start + "{M = apply(element, [\n",
			rowStart:    "  ",
			between:     ", ",
			betweenRows: ";\n",
			end:         "\n]);}\n",
		}, nil
	case "galois":
		modulus := ""
		if alpha > 1 {
			modulus = fmt.Sprintf(", irreducible_poly=\"%v\"", f.Poly())
		}
		lists.start = fmt.Sprintf("import galois\n\nGF = galois.GF(%d%s)\nM = GF([\n", f.Order(), modulus)
		lists.end = "\n])\n"
	default:
		return lists, fmt.Errorf("there is no format %q", format)
	}
	return lists, nil
}

// Export writes a square matrix, whose weight has been checked, in a format.
func Export(dst io.Writer, format string, m *matrix.Matrix, weight field.Elem) error {
	order, _ := m.Size()
	l, err := layoutOf(format, m.Field(), order, weight)
	if err != nil {
		return err
	}
	numbers := make([]string, m.Field().Order())
	for e := range numbers {
		numbers[e] = fmt.Sprintf("%*d", l.width, e)
	}
	w := bufio.NewWriter(dst)
	line := []byte(l.start)
	for i := range order {
		line = append(append(line, l.rowStart...), numbers[m.At(i, 0)]...)
		for j := 1; j < order; j++ {
			line = append(append(line, l.between...), numbers[m.At(i, j)]...)
		}
		after := l.betweenRows
		if i == order-1 {
			after = l.end
		}
		if _, err := w.Write(append(append(line, l.rowEnd...), after...)); err != nil {
			return err
		}
		line = line[:0]
	}
	return w.Flush()
}
