package hill_test

import (
	"errors"
	"slices"
	"testing"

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
