package field_test

import (
	"fmt"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
)

func checkLaws(t *testing.T, f *field.Field, a, b, c field.Elem) {
	t.Helper()
	for law, holds := range [...]bool{
		f.Add(a, b) == f.Add(b, a),
		f.Mul(a, b) == f.Mul(b, a),
		f.Add(f.Add(a, b), c) == f.Add(a, f.Add(b, c)),
		f.Mul(f.Mul(a, b), c) == f.Mul(a, f.Mul(b, c)),
		f.Mul(a, f.Add(b, c)) == f.Add(f.Mul(a, b), f.Mul(a, c)),
		f.Add(a, 0) == a && f.Mul(a, 1) == a,
		f.Add(a, f.Neg(a)) == 0 && f.Add(f.Sub(a, b), b) == a,
		a == 0 || f.Mul(a, f.Inv(a)) == 1,
	} {
		if !holds {
			t.Fatalf("%v with P=%v: law %d fails for %d, %d, %d", f, f.Poly(), law, a, b, c)
		}
	}
}

// everyField yields GF(q) under each irreducible P.
func everyField(t *testing.T, q int) (fields []*field.Field) {
	p, _, _ := field.PrimePower(q)
	for n := q; n < 2*q; n++ {
		poly, err := field.NewPoly(p, uint64(n))
		if err != nil {
			t.Fatal(err)
		}
		f, err := field.NewWithPoly(poly)
		if (err == nil) != poly.Irreducible() {
			t.Fatalf("P=%v: irreducible is %v, error is %v", poly, poly.Irreducible(), err)
		}
		if err == nil && (f.Degree() > 1 || n == q) {
			fields = append(fields, f)
		}
	}
	return fields
}

func TestLawsExhaustively(t *testing.T) {
	for _, q := range fieldtest.Orders(2, 32) {
		for _, f := range everyField(t, q) {
			for n := range q * q * q {
				checkLaws(t, f, field.Elem(n%q), field.Elem(n/q%q), field.Elem(n/q/q))
			}
		}
	}
}

func TestLawsInLargeFields(t *testing.T) {
	for _, q := range fieldtest.Kinds {
		f := fieldtest.New(t, q)
		e := fieldtest.Elems(f, 3000, 1)
		for i := range len(e) - 2 {
			checkLaws(t, f, e[i], e[i+1], e[i+2])
		}
	}
}

func TestElementsAreBasePDigits(t *testing.T) {
	for _, q := range fieldtest.Kinds {
		f := fieldtest.New(t, q)
		p := field.Elem(f.Char())
		e := fieldtest.Elems(f, 500, 2)
		for i := range len(e) - 1 {
			var want field.Elem
			for a, b, place := e[i], e[i+1], field.Elem(1); a+b > 0; a, b, place = a/p, b/p, place*p {
				want += (a%p + b%p) % p * place
			}
			if got := f.Add(e[i], e[i+1]); got != want {
				t.Fatalf("%v: %d + %d = %d, want %d", f, e[i], e[i+1], got, want)
			}
		}
	}
}

func TestAESField(t *testing.T) {
	poly, _ := field.NewPoly(2, 0x11B)
	f, err := field.NewWithPoly(poly)
	if err != nil {
		t.Fatal(err)
	}
	if poly.Primitive() || f.Generator() != 3 || f.Mul(0x57, 0x83) != 0xC1 || f.Inv(0x53) != 0xCA {
		t.Errorf("primitive %v, generator %d, 57·83 = %X, 1/53 = %X",
			poly.Primitive(), f.Generator(), f.Mul(0x57, 0x83), f.Inv(0x53))
	}
}

func TestPow(t *testing.T) {
	for _, q := range []int{2, 9, 16, 89} {
		f := fieldtest.New(t, q)
		for a := range field.Elem(q) {
			want := field.Elem(1)
			for n := range 2 * q {
				if f.Pow(a, n) != want || f.Pow(a, -n) != f.Inv(want) {
					t.Fatalf("%v: %d^±%d is wrong", f, a, n)
				}
				want = f.Mul(want, a)
			}
		}
	}
}

func TestSqrt(t *testing.T) {
	for _, q := range append(fieldtest.Orders(2, 128), 59049, 65536, 65537) {
		f := fieldtest.New(t, q)
		least := map[field.Elem]field.Elem{}
		for a := q - 1; a >= 0; a-- {
			least[f.Mul(field.Elem(a), field.Elem(a))] = field.Elem(a)
		}
		for a := range field.Elem(q) {
			want, square := least[a]
			if got, ok := f.Sqrt(a); got != want || ok != square {
				t.Fatalf("%v: Sqrt(%d) = %d, %v; want %d, %v", f, a, got, ok, want, square)
			}
		}
	}
}

func TestEuclid(t *testing.T) {
	for _, q := range fieldtest.Orders(2, 257) {
		f := fieldtest.New(t, q)
		for a := range field.Elem(q) {
			lines, inverse := f.Euclid(a)
			for _, l := range lines {
				if f.Mul(l.Multiplier, a) != field.Elem(l.Remainder) || l.Remainder >= l.Divisor {
					t.Fatalf("%v, %d: %+v", f, a, l)
				}
			}
			if inverse != f.Inv(a) {
				t.Fatalf("%v: 1/%d = %d", f, a, inverse)
			}
		}
	}
	first := field.Division{Dividend: 89, Divisor: 25, Quotient: 3, Remainder: 14, Multiplier: 86}
	if lines, l := fieldtest.New(t, 89).Euclid(25); l != 57 || lines[0] != first {
		t.Errorf("the paper's l: %d, %+v", l, lines)
	}
}

func TestParseElem(t *testing.T) {
	f := fieldtest.New(t, 9)
	for text, want := range map[string]int{
		"0": 0, " 8 ": 8, "−1": 2, "-x": 6, "2x+1": 7, "9": -1, "x^2": -1, "1.5": -1, "": -1,
	} {
		if got, err := f.ParseElem(text); (err != nil) != (want < 0) || err == nil && int(got) != want {
			t.Errorf("%q: %d, %v", text, got, err)
		}
	}
}

func TestNewExplainsBadOrders(t *testing.T) {
	for q, want := range map[int]string{
		-5: "-5 is not a prime power", 1: "1 is not a prime power",
		26:    "26 = 2·13 is not a prime power; 25 and 27 are",
		65539: "the largest field is GF(65537)",
	} {
		if _, err := field.New(q); err == nil || err.Error() != want {
			t.Errorf("New(%d): %v, want %s", q, err, want)
		}
	}
}

func Example() {
	f, _ := field.New(256)
	fmt.Println(f, f.Poly())
	fmt.Println(f.Mul(128, 2), f.Add(5, 3), f.Inv(2))
	// Output:
	// GF(256) x^8+x^4+x^3+x^2+1
	// 29 6 142
}
