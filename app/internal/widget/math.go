package widget

import (
	"fmt"

	g "maragu.dev/gomponents"
)

// Math is a MathML formula.
func Math(parts ...g.Node) g.Node { return g.El("math", parts...) }

// Var is a variable in a formula.
func Var(name string) g.Node { return g.El("mi", g.Text(name)) }

// Num is a number in a formula.
func Num(n any) g.Node { return g.El("mn", g.Text(fmt.Sprint(n))) }

// Op is an operator in a formula.
func Op(sign string) g.Node { return g.El("mo", g.Text(sign)) }

// Sub is base with a subscript.
func Sub(base g.Node, script ...g.Node) g.Node { return g.El("msub", base, g.El("mrow", script...)) }

// Sup is base with a superscript.
func Sup(base g.Node, script ...g.Node) g.Node { return g.El("msup", base, g.El("mrow", script...)) }
