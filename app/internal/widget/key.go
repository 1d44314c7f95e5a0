package widget

import (
	"errors"

	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/core/cipher"
)

// KeyProblem says why text is not a key, and offers the keys near it to use.
func KeyProblem(err error, use func(ctx ui.Context, key string)) g.Node {
	var fixes []Fix
	if keyErr, ok := errors.AsType[*cipher.KeyError](err); ok {
		for _, k := range keyErr.Suggestions {
			apply := func(ctx ui.Context) { use(ctx, k.String()) }
			fixes = append(fixes, Fix{Label: "Use ", Value: k.String(), Apply: apply})
		}
	}
	return Problem(err, fixes...)
}
