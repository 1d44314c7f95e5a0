package challenge

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"strings"
	"testing"
)

// Go's own evaluator redoes each sum that a solution shows, such as (3−5+2·4)·5=30≡2.
func TestEverySumInASolutionIsRight(t *testing.T) {
	sums := regexp.MustCompile(`=([\d(][\d()·+−]*[·+−][\d()]+)=(?:\{?(−?\d+)\}?≡)?(\d+)$`)
	inGo := strings.NewReplacer("·", "*", "−", "-")
	for _, kind := range append([]Kind{Decrypt, FindKey, Restore}, HillByHand...) {
		checked := 0
		for _, v := range deal(t, Draft{Kind: kind}, 30) {
			for _, line := range v.Solution() {
				for _, formula := range line.Formulas {
					parts := sums.FindStringSubmatch(formula)
					if parts == nil {
						continue
					}
					value, err := types.Eval(token.NewFileSet(), nil, token.NoPos, inGo.Replace(parts[1]))
					if err != nil {
						t.Fatalf("%s: %v", formula, err)
					}
					whole, _ := constant.Int64Val(value.Value)
					n := int64(v.modulus())
					from := fmt.Sprint(whole)
					if whole >= 0 && whole < n {
						from = ""
					}
					if parts[3] != fmt.Sprint((whole%n+n)%n) || inGo.Replace(parts[2]) != from {
						t.Errorf("%v has %s", kind, formula)
					}
					checked++
				}
			}
		}
		if checked < 30 {
			t.Errorf("%v has only %d sums", kind, checked)
		}
	}
}
