package field

// Conway computes the Conway polynomial of GF(q), the default choice of P in
// GAP, Sage and galois.
//
// Write a monic polynomial of degree α as x^α − a₁x^(α−1) + a₂x^(α−2) − … and
// order the polynomials by (a₁, a₂, …). The Conway polynomial is the first that
// is primitive and agrees with the subfields: for each proper divisor m of α,
// x^((p^α−1)/(p^m−1)) is a root of the Conway polynomial of GF(p^m).
func Conway(q int) (Poly, error) {
	if err := checkOrder(q); err != nil {
		return Poly{}, err
	}
	p, alpha, _ := PrimePower(q)
	return conway(p, alpha), nil
}

func conway(p, alpha int) Poly {
	var subfields []Poly
	for m := 1; m < alpha; m++ {
		if alpha%m == 0 {
			subfields = append(subfields, conway(p, m))
		}
	}
	for word := range monics(p, alpha) {
		d := word.digits()
		for i := alpha - 1; i >= 0; i -= 2 {
			d[i] = (uint32(p) - d[i]) % uint32(p)
		}
		candidate := Poly{p, d.number(p)}
		if r := newRing(candidate); agrees(r, subfields) && r.generates(r.x()) {
			return candidate
		}
	}
	panic("field: every finite field has a Conway polynomial")
}

func agrees(r *ring, subfields []Poly) bool {
	for _, sub := range subfields {
		if !r.isRoot(sub, r.pow(r.x(), (r.size-1)/(pow(sub.p, sub.Degree())-1))) {
			return false
		}
	}
	return true
}
