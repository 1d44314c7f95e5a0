package workbench

import (
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/core/cipher"
)

func (e *keyEditor) sealLink(text string) g.Node {
	return h.A(h.Href(e.sealAddress), ui.Link(), g.Text(text))
}

// renderSealPointer stands on the first screen, for someone who came only to keep something secret.
func (p *Page) renderSealPointer() g.Node {
	return h.P(h.Class("hint pointer"), g.Text("Need secrecy? "), p.key.sealLink("Lock a note or a file"),
		g.Text(", or "), h.A(h.Href(p.exchangeAddress), ui.Link(), g.Text("send it to another device")))
}

// holdsSealed reports whether a sealed text was put in the Ciphertext box.
func (p *Page) holdsSealed() bool { return p.source == ciphertext && cipher.IsSealed(p.given.data) }

// renderCaution stands between the Ciphertext box and its Copy button, where a phone has it in
// view. It tells a sealed text from the bare cipher, for someone who takes one for the other.
func (p *Page) renderCaution(text string) g.Node {
	switch {
	case p.failed(ciphertext) && p.holdsSealed():
		return p.renderProblem()
	case p.boxes[ciphertext].copier.Copied(text) && !p.holdsSealed():
		return h.Div(h.Class("note"), h.P(
			g.Text("What you copied can be broken without the key. For secrecy, "),
			p.key.sealLink("lock it instead"), g.Text(".")))
	}
	return nil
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
