package hill_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/orthocipher/orthocipher/core/hill"
)

func TestInverseNeedsNoInvertibleEntryInAColumn(t *testing.T) {
	key, err := hill.NewKey(26, [][]int{{2, 1}, {13, 1}})
	if err != nil {
		t.Fatal(err)
	}
	if key.Determinant() != 15 || key.Inverse().String() != "7 19; 13 14" {
		t.Errorf("determinant %d, inverse %v", key.Determinant(), key.Inverse())
	}
	if back := key.Inverse().Apply(key.Apply([]int{7, 4})); !slices.Equal(back, []int{7, 4}) {
		t.Errorf("7 4 came back as %v", back)
	}
}

func TestSingularKeyNamesItsDeterminantAndFactor(t *testing.T) {
	_, err := hill.NewKey(26, [][]int{{1, 2}, {3, 4}})
	singular, ok := errors.AsType[*hill.SingularError](err)
	if !ok || singular.Determinant != 24 || singular.Factor != 2 {
		t.Errorf("got %v", err)
	}
}

// expand is the determinant by its definition, along the first row.
func expand(rows [][]int) (determinant int) {
	if len(rows) == 0 {
		return 1
	}
	for j, entry := range rows[0] {
		determinant += entry * cofactor(rows, 0, j)
	}
	return determinant
}

func cofactor(rows [][]int, i, j int) int {
	var minor [][]int
	for _, row := range slices.Concat(rows[:i], rows[i+1:]) {
		minor = append(minor, slices.Concat(row[:j], row[j+1:]))
	}
	return (1 - (i+j)%2*2) * expand(minor)
}

func TestAgainstCofactors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		modulus := rapid.IntRange(2, 100).Draw(t, "modulus")
		n := rapid.IntRange(2, 5).Draw(t, "size")
		rows := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-120, 120), n, n), n, n).Draw(t, "rows")
		reduce := func(x int) int { return (x%modulus + modulus) % modulus }
		determinant := reduce(expand(rows))
		factor := modulus
		for modulus%factor != 0 || determinant%factor != 0 {
			factor--
		}

		key, err := hill.NewKey(modulus, rows)
		if singular, ok := errors.AsType[*hill.SingularError](err); ok {
			if factor == 1 || singular.Factor != factor || singular.Determinant != determinant {
				t.Fatalf("%v, but the determinant is %d", err, determinant)
			}
			key = singular.Nearby()
			rows = key.Rows()
		} else if err != nil || factor != 1 {
			t.Fatalf("the determinant is %d, and the error %v", determinant, err)
		}
		if key.Determinant() != reduce(expand(rows)) || reduce(key.Determinant()*key.Inverse().Determinant()) != 1 {
			t.Fatalf("the determinants are %d and %d", key.Determinant(), key.Inverse().Determinant())
		}
		for i, row := range key.Adjugate() {
			for j, entry := range row {
				if entry != reduce(cofactor(rows, j, i)) {
					t.Fatalf("the adjugate is %v", key.Adjugate())
				}
			}
		}
	})
}

func TestNearbyKeys(t *testing.T) {
	for _, c := range []struct {
		key string
		hill.Options
		want string
	}{
		{"1 2; 3 4", hill.Options{}, "1 2; 3 5"},
		{"0 0 0; 0 0 0; 0 0 0", hill.Options{}, "1 0 0; 0 1 0; 0 0 1"},
		{"bcde", hill.Options{}, "BCDF"},
		{"hil", hill.Options{}, "HILB"},
		{"hil", fromOne, "HIMA"},
		{"3 3; 2 5", hill.Options{}, ""},
		{"3 3; 2", hill.Options{}, ""},
	} {
		if got := hill.Mend(c.key, c.Options); got != c.want {
			t.Errorf("%q is mended as %q, not %q", c.key, got, c.want)
		}
	}
}

func TestShapesThatAreNoKey(t *testing.T) {
	for want, rows := range map[string][][]int{
		"not 0×0": nil, "not 1×1": {{1}}, "not 11×11": make([][]int, 11), "row 2 has length 1": {{1, 2}, {3}},
	} {
		if _, err := hill.NewKey(26, rows); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, and got %v", want, err)
		}
	}
	if _, err := hill.NewKey(1, [][]int{{1, 0}, {0, 1}}); err == nil {
		t.Error("the modulus 1 was taken")
	}
}
