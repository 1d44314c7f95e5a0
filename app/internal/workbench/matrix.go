package workbench

import (
	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/heatmap"
	m "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// keyMatrix describes W from the q values of z, without building it.
func keyMatrix(k *cipher.Key) heatmap.Matrix {
	f := k.Field()
	z, _ := matrix.Z(f, k.T()) // a key's t is valid
	entry := func(i, j int) field.Elem {
		if i == j {
			return k.R()
		}
		return f.Sub(z[j], z[i])
	}
	power := func(i int) g.Node { return m.Sup(m.Num(i), m.Num(k.T())) }
	return heatmap.Matrix{
		Name: "W", Order: f.Order(), Most: f.Order() - 1,
		Entry: func(i, j int) int { return int(entry(i, j)) },
		Explain: func(i, j int) g.Node {
			name := m.Sub(m.Var("W"), m.Num(i), m.Op(","), m.Num(j))
			result := m.Math(m.Op("="), m.Num(entry(i, j)))
			if i == j {
				return g.Group{m.Math(name, m.Op("="), m.Var("r")), result}
			}
			return g.Group{
				m.Math(name, m.Op("="), power(j), m.Op("−"), power(i)),
				m.Math(m.Op("="), m.Num(z[j]), m.Op("−"), m.Num(z[i])),
				result,
			}
		},
	}
}
