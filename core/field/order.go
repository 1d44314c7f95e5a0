package field

import (
	"fmt"
	"strconv"
	"strings"
)

// PrimePower splits q into p^α. It reports false unless q is the order of a
// supported field: a prime power from 2 to [MaxOrder].
func PrimePower(q int) (p, alpha int, ok bool) {
	if q < 2 || q > MaxOrder {
		return 0, 0, false
	}
	primes := factorize(q)
	if primes[0] != primes[len(primes)-1] {
		return 0, 0, false
	}
	return primes[0], len(primes), true
}

// factorize returns the prime factors of n ≥ 1 in rising order, with repeats.
func factorize(n int) []int {
	var primes []int
	for d := 2; d*d <= n; d++ {
		for ; n%d == 0; n /= d {
			primes = append(primes, d)
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

func isPrime(n int) bool {
	_, alpha, ok := PrimePower(n)
	return ok && alpha == 1
}

func isOrder(n int) bool {
	_, _, ok := PrimePower(n)
	return ok
}

var errTooLarge = fmt.Errorf("the largest field is GF(%d)", MaxOrder)

func checkOrder(q int) error { return checkKind(q, "a prime power", isOrder) }

func checkPrime(p int) error { return checkKind(p, "prime", isPrime) }

// checkKind explains why n is not of a kind, and names its neighbours that are.
func checkKind(n int, kind string, is func(int) bool) error {
	switch {
	case is(n):
		return nil
	case n > MaxOrder:
		return errTooLarge
	case n < 2:
		return fmt.Errorf("%d is not %s", n, kind)
	}
	below, above := n, n
	for !is(below) {
		below--
	}
	for !is(above) {
		above++
	}
	var factors []string
	for _, p := range factorize(n) {
		factors = append(factors, strconv.Itoa(p))
	}
	return fmt.Errorf("%d = %s is not %s; %d and %d are", n, strings.Join(factors, "·"), kind, below, above)
}

// maxDegree returns the greatest α with p^α ≤ MaxOrder.
func maxDegree(p int) int {
	alpha := 0
	for rest := MaxOrder; rest >= p; rest /= p {
		alpha++
	}
	return alpha
}

func pow(p, n int) int {
	result := 1
	for range n {
		result *= p
	}
	return result
}
