package stepper

import (
	"slices"
	"testing"
)

func TestWindowsKeepTheirPlaceOnShow(t *testing.T) {
	for _, n := range []int{1, 7, 10, 11, 257} {
		for around := range n {
			shown := window(n, around)
			if !slices.Contains(shown, around) || len(shown) > 10 || slices.Contains(shown, gap) != (n > 10) {
				t.Fatalf("around %d of %d: %v", around, n, shown)
			}
		}
	}
}

func TestStrides(t *testing.T) {
	p := Product{In: make([]int, 3)}
	if got := p.Stops(); !slices.Equal(got, []int{0, 1, 2, 5, 8}) {
		t.Errorf("the stops are %v", got)
	}
	for step, want := range [][2]int{{0, 2}, {0, 2}, {0, 5}, {2, 5}, {2, 5}, {2, 8}, {5, 8}, {5, 8}, {5, 8}} {
		if got := [2]int{p.RowBack(step), p.RowOn(step)}; got != want {
			t.Errorf("from %d, a row back and on are %v", step, got)
		}
	}
	if got := (Product{In: make([]int, 89)}).Stops(); !slices.Equal(got, []int{0, 1, 2, 88, 177, 266, 7920}) {
		t.Errorf("the stops of a large product are %v", got)
	}
}
