package learn

import (
	"fmt"

	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/heatmap"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

func (p *Page) powerSums() g.Node {
	t := p.t
	return g.Group{
		w.Prose("Raise every element to the power $k$, and add up the results. Call that $s_k$. For your $t=%d$:", t),
		w.Display("s_%d=%s=%s=%d", t, series(p.q, func(i int) string { return fmt.Sprintf("%d^%d", i, t) }),
			series(p.q, func(i int) string { return fmt.Sprint(p.z[i]) }), p.powerSum(t)),
		strip(p.q-1, computed("k", func(i int) any { return i + 1 }), computed("s_k", func(i int) any { return p.powerSum(i + 1) })),
		w.Prose("The zeros are no accident. Multiplying every element by the generator $g$ only shuffles them, so it leaves the sum alone; yet it multiplies each term by $g^k$. So $s_k=g^ks_k$, and $s_k=0$ unless $g^k=1$."),
		w.Prose("That first happens at $k=q−1=%d$, where every term but the first is 1, and the sum is $−1=%d$.", p.q-1, p.powerSum(p.q-1)),
	}
}

// failingT is the least t at which the sum of z² does not vanish.
func (l *lesson) failingT() int {
	if l.q%2 == 0 {
		return l.q - 1
	}
	return (l.q - 1) / 2
}

func badTMaps(l *lesson) []heatmap.Matrix {
	z := func(i int) field.Elem { return l.f.Pow(field.Elem(i), l.failingT()) }
	a, _ := matrix.New(l.f, l.q, l.q, func(i, j int) field.Elem { return l.f.Sub(z(j), z(i)) }) // q is small
	gram := heatmap.GramOf("A", a)
	gram.Most = l.q - 1
	return []heatmap.Matrix{heatmap.Of("A", a), gram}
}

func (p *Page) badT() g.Node {
	t := p.failingT()
	edge := w.Prose("At $t=(q−1)/2=%d$, the second is $s_%d=%d$.", t, 2*t, p.powerSum(2*t))
	if p.q%2 == 0 {
		edge = w.Prose("Here $q$ is even, so $(q−1)/2$ is not a whole number, and the first $t$ to fail is %d, where both sums are %d.", t, p.powerSum(t))
	}
	return g.Group{
		w.Prose("The matrix $A$ of the next chapter needs two of these sums to vanish, $s_t$ and $s_{2t}$. That is why the paper keeps $t$ below $(q−1)/2$."),
		edge,
		w.Prose("Then $AA^T$, which should be all zeros, is not; and the transpose no longer undoes the cipher."),
		p.renderMaps("A", "AA^T"),
	}
}

func (p *Page) badR() g.Node {
	shifted := func(i int) field.Elem { return p.f.Add(p.plain[i], 1) }
	both, _ := matrix.New(p.f, p.q, 2, func(i, j int) field.Elem { return [2]field.Elem{p.plain[i], shifted(i)}[j] }) // q is small
	products, _ := p.a.Mul(both)
	return g.Group{
		w.Prose("The key's matrix is $W=A+rI$. With $r=0$ it is $A$ alone, whose rank is only %d of %d. Different messages then collide.", p.a.Rank(), p.q),
		w.Prose("Take your message $M$, and make $N$ by adding 1 to each symbol:"),
		strip(p.q, numbers("M", p.plain), computed("N", func(i int) any { return shifted(i) }),
			computed("AM", func(i int) any { return products.At(i, 0) }), computed("AN", func(i int) any { return products.At(i, 1) })),
		w.Prose("They give the same ciphertext, so nothing could decrypt it. A key must have $r≠0$."),
	}
}

func aMaps(l *lesson) []heatmap.Matrix {
	a := heatmap.Of("A", l.a)
	a.Explain = func(i, j int) g.Node {
		return w.Formula("A_{%d,%d}=z_%[2]d−z_%[1]d=%[3]d−%d=%d", i, j, l.z[j], l.z[i], l.a.At(i, j))
	}
	return []heatmap.Matrix{a, heatmap.GramOf("A", l.a)}
}

func (p *Page) fromZToA() g.Node {
	return g.Group{
		w.Prose("Raise each element to the power $t=%d$, and call the results $z_i$. The matrix $A$ is the table of their differences, $A_{ij}=z_j−z_i$.", p.t),
		strip(p.q, computed("i", func(i int) any { return i }), numbers("z_i", p.z)),
		w.Prose("Multiply out the inner product of any two rows, and only the sums that vanish are left, with $q$ copies of one element, which also make 0:"),
		w.Display("{∑_k}(z_k−z_i)(z_k−z_j)=s_{2t}−{(z_i+z_j)}s_t+qz_iz_j=0"),
		p.renderMaps("A", "AA^T"),
	}
}

func wMaps(l *lesson) []heatmap.Matrix {
	return []heatmap.Matrix{heatmap.Of("W", l.w), heatmap.GramOf("W", l.w)}
}

func (p *Page) fromAToW() g.Node {
	return g.Group{
		w.Prose("Put $r=%d$ on the diagonal, and you have $W=A+rI$. Swapping $i$ and $j$ changes the sign of $z_j−z_i$, so $A+A^T=0$; and we know that $AA^T=0$. So:", p.r),
		w.Display("WW^T=AA^T+r{(A+A^T)}+r^2I=r^2I"),
		w.Prose("The rows are orthogonal, and each has inner product $r^2=%d$ with itself. That is the weight of $W$.", p.weight),
		p.renderMaps("W", "WW^T"),
	}
}
