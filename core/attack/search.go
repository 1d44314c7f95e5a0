package attack

import (
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// A trial decrypts single symbols under one key after another. With u = 1/r,
// T0 = ΣC and T1 = Σ z_j·C_j,
//
//	M_i = u·(C_i + u·y_i),  where y_i = z_i·T0 − T1
//
// and y does not depend on r. So a symbol costs three look-ups.
type trial struct {
	f       *field.Field
	q, t    int
	symbols []field.Elem
	z, y    []field.Elem
	ready   []bool // whether each block of y has been computed for this t

	add, mul *table
	timesU   *[512]uint16
	u        field.Elem
}

// A table is wide enough that a symbol masked to nine bits needs no bounds check.
type table [MaxSearch][512]uint16

func (t *table) fill(q int, op func(a, b field.Elem) field.Elem) {
	for a := range field.Elem(q) {
		for b := range a + 1 {
			t[a][b] = uint16(op(a, b))
			t[b][a] = t[a][b]
		}
	}
}

func (k *trial) prepare(block int) {
	c, y := k.symbols[block*k.q:][:k.q], k.y[block*k.q:][:k.q]
	var t0, t1 uint16
	for j, e := range c {
		t0, t1 = k.add[t0][e&511], k.add[t1][k.mul[e][k.z[j]&511]&511]
	}
	timesT0 := &k.mul[t0]
	lessT1 := &k.add[k.f.Neg(field.Elem(t1))]
	for i, z := range k.z {
		y[i] = field.Elem(lessT1[timesT0[z&511]&511])
	}
	k.ready[block] = true
}

// need makes the symbols from first to last available to [trial.at].
func (k *trial) need(first, last int) {
	for block := first / k.q; block <= last/k.q; block++ {
		if !k.ready[block] {
			k.prepare(block)
		}
	}
}

func (k *trial) at(i int) field.Elem {
	return field.Elem(k.timesU[k.add[k.symbols[i]][k.timesU[k.y[i]&511]&511]&511])
}

func (k *trial) r() field.Elem { return k.f.Inv(k.u) }

// search calls try under every key whose P is one of list, and returns how many
// keys that was. Before the keys of each t it calls begin.
func search(list []field.Poly, symbols []field.Elem, progress Progress, begin, try func(*trial)) (keys int) {
	k := &trial{symbols: symbols, y: make([]field.Elem, len(symbols)), add: new(table), mul: new(table)}
	for n, poly := range list {
		progress.report(n, len(list))
		k.f, _ = field.NewWithPoly(poly) // cannot fail: the list holds irreducible polynomials
		k.q = k.f.Order()
		if n == 0 {
			k.add.fill(k.q, k.f.Add)
			k.ready = make([]bool, len(symbols)/k.q)
		}
		k.mul.fill(k.q, k.f.Mul)
		for k.t = 1; k.t <= matrix.MaxT(k.f); k.t++ {
			k.z, _ = matrix.Z(k.f, k.t) // cannot fail: t is in range
			clear(k.ready)
			begin(k)
			for k.u = 1; int(k.u) < k.q; k.u++ {
				k.timesU = &k.mul[k.u]
				try(k)
			}
			keys += k.q - 1
		}
	}
	return keys
}

// mapScores scores every t and r in the best candidate's field.
func (r *Result) mapScores(symbols []field.Elem, begin func(*trial), score func(*trial) float64) {
	if len(r.Candidates) == 0 {
		return
	}
	search([]field.Poly{r.Candidates[0].Key.Field().Poly()}, symbols, nil,
		func(k *trial) {
			begin(k)
			r.Scores = append(r.Scores, make([]float64, k.q-1))
		},
		func(k *trial) { r.Scores[k.t-1][k.r()-1] = score(k) })
}
