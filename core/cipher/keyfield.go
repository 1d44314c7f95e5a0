package cipher

import (
	"errors"
	"fmt"

	"github.com/orthocipher/orthocipher/core/field"
)

// field builds the field that p, q, α and P describe between them. On failure
// it also returns changes that may mend it.
func (parts keyParts) field() (*field.Field, []keyParts, error) {
	p, alpha, repairs, err := parts.order()
	if err != nil {
		return nil, repairs, err
	}
	if parts[partPoly] == "" {
		f, err := field.New(power(p, max(alpha, 1)))
		return f, nil, err
	}

	poly, err := field.ParsePoly(p, parts[partPoly])
	if ambiguous, ok := errors.AsType[*field.AmbiguousPolyError](err); ok {
		for _, reading := range ambiguous.Readings {
			repairs = append(repairs, parts.with(partPoly, reading.String()))
		}
	}
	if err != nil {
		return nil, repairs, fmt.Errorf("in P, %w", err)
	}
	conway := parts.with(partPoly, "")
	if alpha != 0 && poly.Degree() != alpha {
		return nil, []keyParts{conway}, fmt.Errorf("the polynomial P = %v has degree %d, but GF(%d) needs degree %d",
			poly, max(poly.Degree(), 0), power(p, alpha), alpha)
	}
	f, err := field.NewWithPoly(poly)
	return f, []keyParts{conway.withNumber(partDegree, max(poly.Degree(), 1))}, err
}

// order returns p, and α if q or α was given, or else 0.
func (parts keyParts) order() (p, alpha int, repairs []keyParts, err error) {
	p, errP := parts.number(partPrime)
	q, errQ := parts.number(partOrder)
	alpha, errAlpha := parts.number(partDegree)
	if err := errors.Join(errP, errQ, errAlpha); err != nil {
		return 0, 0, nil, err
	}
	if parts[partPrime] == "" && parts[partOrder] == "" {
		return 0, 0, nil, errors.New("p is missing; a key looks like p=89 t=2 r=5")
	}
	if parts[partDegree] != "" && alpha < 1 {
		return 0, 0, nil, errors.New("α must be at least 1")
	}
	if parts[partPrime] != "" {
		if _, degree, ok := field.PrimePower(p); ok && degree > 1 {
			asOrder := parts.with(partPrime, "").withNumber(partOrder, p)
			return 0, 0, []keyParts{asOrder}, fmt.Errorf("%d is not prime; write q=%d for GF(%d)", p, p, p)
		}
		if _, err := field.NewPoly(p, 0); err != nil {
			return 0, 0, parts.neighbours(partPrime, p), err
		}
		if power(p, alpha) > field.MaxOrder {
			_, err := field.Conway(power(p, alpha))
			return 0, 0, nil, err
		}
	}
	if parts[partOrder] == "" {
		return p, alpha, nil, nil
	}
	char, degree, ok := field.PrimePower(q)
	if !ok {
		_, err := field.Conway(q)
		return 0, 0, parts.neighbours(partOrder, q), err
	}
	if p != 0 && p != char || alpha != 0 && alpha != degree {
		return 0, 0, []keyParts{parts.with(partPrime, "").with(partDegree, "")},
			fmt.Errorf("q = %d has p = %d and α = %d, which the key contradicts", q, char, degree)
	}
	return char, degree, nil, nil
}

// neighbours puts the nearest valid values below and above n in its place.
func (parts keyParts) neighbours(p part, n int) (repairs []keyParts) {
	for _, step := range []int{-1, 1} {
		for near := min(n, field.MaxOrder+1) + step; near >= 2 && near <= field.MaxOrder; near += step {
			if _, alpha, ok := field.PrimePower(near); ok && (alpha == 1 || p == partOrder) {
				repairs = append(repairs, parts.withNumber(p, near))
				break
			}
		}
	}
	return repairs
}

// power returns p^alpha, or tooLarge.
func power(p, alpha int) int {
	n := int64(1)
	for range min(alpha, 32) {
		n = min(n*int64(p), tooLarge)
	}
	return int(n)
}
