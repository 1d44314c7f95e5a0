package learn

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// These tests hold the lesson's general claims against every small field.
var smallOrders = []int{4, 5, 7, 8, 9, 11, 13, 16, 25, 27, 31}

func lessonFor(t *testing.T, q, exponent, r int) *lesson {
	l, err := newLesson(fmt.Sprintf("q=%d t=%d r=%d", q, exponent, r))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestWFailsExactlyWhenQMinus1Divides2T(t *testing.T) {
	for _, q := range smallOrders {
		l := lessonFor(t, q, 1, 1)
		largerWorks := false
		for exponent := 1; exponent < q; exponent++ {
			z := func(i int) field.Elem { return l.f.Pow(field.Elem(i), exponent) }
			m, _ := matrix.New(l.f, q, q, func(i, j int) field.Elem {
				if i == j {
					return 1
				}
				return l.f.Sub(z(j), z(i))
			})
			weight, orthogonal := m.Weight()
			works := orthogonal && weight == 1
			if works != (2*exponent%(q-1) != 0) || works != l.works(exponent) {
				t.Errorf("GF(%d), t = %d: W works: %t", q, exponent, works)
			}
			largerWorks = largerWorks || works && exponent > matrix.MaxT(l.f)
		}
		if !largerWorks {
			t.Errorf("in GF(%d) no larger t works", q)
		}
	}
}

func TestOneKnownBlockGivesEveryKeyUnlessS0Is0(t *testing.T) {
	for _, q := range smallOrders {
		for exponent := 1; exponent <= (q-2)/2; exponent++ {
			for _, r := range []int{1, 2, q - 1} {
				l := lessonFor(t, q, exponent, r)
				_, closed := l.leakOf(l.plain, l.encrypted)
				plain := l.block([]field.Elem{3, 0, 1})
				encrypted, _ := l.key.Encrypt(plain)
				k, open := l.leakOf(plain, encrypted)
				if closed || !open || k.t != exponent || int(k.r) != r {
					t.Errorf("%v: found %+v", l.key, k)
				}
			}
		}
	}
}

func TestEuclidDoesNotAskToDivideWhenThereIsNothingToDivide(t *testing.T) {
	p, b := openWith(t, "p=7 t=2 r=1", "")
	goTo(p, b, "euclid", 0)
	b.WantText("there are no steps to take")
	if strings.Contains(b.Text(), "divide ") {
		t.Error(b.Text())
	}
}

func TestTheStepsOfAESMatchFIPS197(t *testing.T) {
	// The first round of the example in appendix B, before and after MixColumns.
	for in, want := range map[bytes4]bytes4{
		standardColumn:           {0x04, 0x66, 0x81, 0xe5},
		{0xe0, 0xb4, 0x52, 0xae}: {0xe0, 0xcb, 0x19, 0x9a},
		{0xb8, 0x41, 0x11, 0xf1}: {0x48, 0xf8, 0xd3, 0x7a},
		{0x1e, 0x27, 0x98, 0xe5}: {0x28, 0x06, 0x26, 0x4c},
	} {
		if got := in.mixed(); got != want {
			t.Errorf("%x mixes to %x", in, got)
		}
	}
	for in, want := range map[int]int{0x00: 0x63, 0x53: 0xed, 0x19: 0xd4, 0x3d: 0x27, 0xe3: 0x11, 0xbe: 0xae} {
		if got := sBox(in); got != want {
			t.Errorf("the S-box takes %02x to %02x", in, got)
		}
	}
}

func TestTheDemonstrationsShowWhatTheySay(t *testing.T) {
	for draws := range 50 {
		m, n := demo{draws: draws}.columns()
		for _, withSBox := range []bool{false, true} {
			if adds := m.twoRounds(withSBox).plus(n.twoRounds(withSBox)) == m.plus(n).twoRounds(withSBox); adds == withSBox {
				t.Errorf("%x and %x, with the S-box %t: adding works: %t", m, n, withSBox, adds)
			}
		}
		for bit := range 32 {
			var change bytes4
			change[bit/8] = 1 << (bit % 8)
			difference := m.mixed().plus(m.plus(change).mixed())
			if slices.Contains(difference[:], 0) || difference != n.mixed().plus(n.plus(change).mixed()) {
				t.Errorf("bit %d of %x changes %x", bit, m, difference)
			}
		}
	}
}
