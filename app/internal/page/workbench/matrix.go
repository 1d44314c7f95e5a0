package workbench

import (
	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/heatmap"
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
	return heatmap.Matrix{
		Name: "W", Order: f.Order(), Most: f.Order() - 1, Pixels: 320,
		Entry: func(i, j int) int { return int(entry(i, j)) },
		Explain: func(i, j int) g.Node {
			if i == j {
				return widget.Formula("W_{%d,%d}=r=%d", i, j, k.R())
			}
			return widget.Formula("W_{%d,%d}=%[2]d^%[3]d−%[1]d^%[3]d=%d−%d=%d",
				i, j, k.T(), z[j], z[i], entry(i, j))
		},
	}
}
