package quiz

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
)

func TestCongruentAnswersAreAlike(t *testing.T) {
	nine, _ := field.New(9) // P = x² + 2x + 2, so x² = x + 1, which is element 4
	seven := Question{Answer: []int{2}, Read: Modulo(7)}
	square := Question{Answer: []int{4}, Read: InField(nine)}
	block := Question{Answer: []int{1, 2, 3}, Read: Modulo(7)}
	for _, c := range []struct {
		Question
		typed, want string
	}{
		{seven, "2", "Right."},
		{seven, " ２. ", "Right."},
		{seven, "9", "Right: 9 is 2 mod 7."},
		{seven, "-5", "Right: −5 is 2 mod 7."},
		{seven, "−5", "Right: −5 is 2 mod 7."},
		{seven, "3", "Not yet."},
		{seven, "10", "Not yet: 10 is 3 mod 7."},
		{seven, "two", "“two” is not a whole number"},
		{seven, strings.Repeat("9", 30), "that number is too long"},
		{seven, " ", "type an answer first"},
		{square, "4", "Right."},
		{square, "x + 1", "Right: x + 1 is element 4."},
		{square, "x^2", "Right: x^2 is element 4."},
		{square, "-8", "Right: -8 is element 4."},
		{square, "13", `"13" is outside the field, whose elements run from 0 to 8`},
		{block, "[8, 2, 3]", "Right: 8 is 1 mod 7."},
		{block, "1 5 4", "Not yet: look again at place 1, counting from 0."},
		{block, "1 2", "the answer has 3 numbers, and this has 2"},
	} {
		v := c.check(c.typed)
		got := v.remark
		if v.err != nil {
			got = v.err.Error()
		}
		if got != c.want || v.right != strings.HasPrefix(c.want, "Right") {
			t.Errorf("%q: %q, right = %t", c.typed, got, v.right)
		}
	}
}
