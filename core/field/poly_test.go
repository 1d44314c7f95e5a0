package field_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
)

func TestConwayMatchesGAP(t *testing.T) {
	data, err := os.ReadFile("testdata/conway.txt")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")[1:]
	if len(lines) != 93 {
		t.Fatalf("%d fields in the table, want all 93", len(lines))
	}
	for _, line := range lines {
		var q int
		var want uint64
		if _, err := fmt.Sscan(line, &q, &want); err != nil {
			t.Fatal(err)
		}
		if f := fieldtest.New(t, q); f.Poly().Number() != want || int(f.Generator()) != f.Char() {
			t.Errorf("%v: P=%v, generator %d; want number %d and x", f, f.Poly(), f.Generator(), want)
		}
	}
}

func TestPrimeFieldsUseTheLeastPrimitiveRoot(t *testing.T) {
	for p, want := range map[int]field.Elem{2: 1, 3: 2, 7: 3, 23: 5, 41: 6, 191: 19, 65521: 17, 65537: 3} {
		if got := fieldtest.New(t, p).Generator(); got != want {
			t.Errorf("GF(%d): generator %d, want %d", p, got, want)
		}
	}
}

func TestEveryOrderHasAPrimitivePolynomial(t *testing.T) {
	orders := fieldtest.Orders(0, field.MaxOrder+10)
	if len(orders) != 6543+93 {
		t.Fatalf("%d prime powers", len(orders))
	}
	for _, q := range orders {
		if poly, err := field.Conway(q); err != nil || !poly.Irreducible() || !poly.Primitive() {
			t.Fatalf("Conway(%d) = %v, %v", q, poly, err)
		}
	}
}

// The counts are Gauss's formula and φ(q−1)/α.
func TestPolynomialCounts(t *testing.T) {
	for q, want := range map[int][2]int{
		4: {1, 1}, 9: {3, 2}, 16: {3, 2}, 27: {8, 4}, 49: {21, 8}, 243: {48, 22}, 256: {30, 16},
	} {
		if got := [2]int{len(everyField(t, q)), len(slices.Collect(field.PrimitivePolys(q)))}; got != want {
			t.Errorf("GF(%d): irreducible and primitive are %v, want %v", q, got, want)
		}
	}
}

var polySpellings = []struct {
	p          int
	text, want string
}{
	{2, "x^8 + x^4 + x^3 + x^2 + 1", "x^8+x^4+x^3+x^2+1"},
	{2, "$1+X**2+X**3$", "x^3+x^2+1"},
	{2, "x¹⁶+x⁵+x³+x²+1", "x^16+x^5+x^3+x^2+1"},
	{2, "0b1011", "x^3+x+1"},
	{2, "(0x13)", "x^4+x+1"},
	{2, "[1, 1, 1]", "x^2+x+1"},
	{2, "x+x", "0"},
	{3, "x² − x – 1", "x^2+2x+2"},
	{3, `-x^{2} + 2\cdot x^(1)`, "2x^2+2x"},
	{5, "a^2+4·a+7", "x^2+4x+2"},
	{2, "", "error: empty"},
	{2, "x^17", "error: at most 16"},
	{2, "99999999999999999999999", "error: at most 16"},
	{2, "x^2+", "error: cannot read"},
	{2, "x^2 x", "error: cannot read"},
	{2, "x^2+y", "error: cannot read"},
	{2, "x^{2", "error: cannot read"},
	{2, "x3+x+1", "error: cannot read"},
	{2, "1 0 1 1", "error: x^3+x+1 or x^3+x^2+1"},
	{4, "x", "error: not prime"},
}

func TestParsePoly(t *testing.T) {
	for _, c := range polySpellings {
		got, err := field.ParsePoly(c.p, c.text)
		if cause, fails := strings.CutPrefix(c.want, "error: "); fails {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q: %v, %v; want %s", c.text, got, err, c.want)
			}
		} else if err != nil || got.String() != c.want {
			t.Errorf("%q: %v, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func FuzzParsePoly(f *testing.F) {
	for _, c := range polySpellings {
		f.Add(c.p, c.text)
	}
	f.Fuzz(func(t *testing.T, p int, text string) {
		poly, err := field.ParsePoly(p, text)
		if err != nil {
			return
		}
		if again, err := field.ParsePoly(p, poly.String()); err != nil || again != poly {
			t.Fatalf("%q prints as %v, which reads as %v, %v", text, poly, again, err)
		}
		if poly.Primitive() && !poly.Irreducible() {
			t.Fatalf("%v is primitive but reducible", poly)
		}
	})
}

func ExamplePrimitivePolys() {
	for poly := range field.PrimitivePolys(16) {
		fmt.Println(poly)
	}
	// Output:
	// x^4+x+1
	// x^4+x^3+1
}
