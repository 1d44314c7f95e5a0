package workbench

import (
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

func (e *keyEditor) sealLink(text string) g.Node {
	return h.A(h.Href(e.sealAddress), ui.Link(), g.Text(text))
}

// renderSealPointer stands on the first screen, for someone who came only to keep something secret.
func (p *Page) renderSealPointer() g.Node {
	return h.P(h.Class("hint pointer"), g.Text("Need secrecy? "), p.key.sealLink("Lock a note or a file"),
		g.Text(", or "), h.A(h.Href(p.exchangeAddress), ui.Link(), g.Text("send it to another device")))
}

// renderPassphrasePointer is for someone who takes the Key box for a place to type a password.
func (e *keyEditor) renderPassphrasePointer() g.Node {
	if e.err == nil || !looksLikePassphrase(e.text) {
		return nil
	}
	return h.Div(h.Class("note"), h.P(
		g.Text("A key here is a few numbers, and protects nothing. To use a passphrase, "),
		e.sealLink("lock your note or file on the Seal page"), g.Text(".")))
}

// looksLikePassphrase reports whether a text that is no key has a word, or many letters, and none
// of the labels that even a mistyped key has.
func looksLikePassphrase(text string) bool {
	compact := strings.ToLower(strings.ReplaceAll(text, " ", ""))
	for _, label := range []string{"p=", "q=", "t=", "r=", "p:", "q:", `p":`, `q":`, "gf(", "x^"} {
		if strings.Contains(compact, label) {
			return false
		}
	}
	letters := 0
	for _, c := range text {
		if unicode.IsLetter(c) {
			letters++
		}
	}
	return letters >= 4
}
