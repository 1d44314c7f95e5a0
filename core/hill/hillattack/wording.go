package hillattack

import (
	"fmt"
	"math/big"
	"strings"
)

// list writes items as in "2, 4 or 5".
func list[T any](items []T, conjunction string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = fmt.Sprint(item)
	}
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}

// counted writes a number of things, as in "1 place" and "2 places".
func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// roughly writes a number in full or, if it is long, by its number of digits.
func roughly(n *big.Int) string {
	const longest = 15
	digits := n.String()
	if len(digits) <= longest {
		return digits
	}
	return fmt.Sprintf("about %s.%s×10^%d", digits[:1], digits[1:2], len(digits)-1)
}

// aboutBits follows the first score in an account.
const aboutBits = "Each bit doubles the odds that a text is English and not random letters."
