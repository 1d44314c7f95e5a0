package seal

import (
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// command is how the page's sentences name the command that unlocks.
const command = "orthocipher open"

// prose sets a sentence, with the command in it as code.
func prose(text string) g.Node {
	before, after, found := strings.Cut(text, command)
	return g.Group{g.Text(before), g.If(found, h.Code(widget.Untranslated(), g.Text(command))), g.Text(after)}
}

// pageWords turns the library's words, which are the command's and age's, into this page's.
var pageWords = strings.NewReplacer(
	"sealed", "locked", "an identity", "a secret key", "identities", "secret keys", "identity", "secret key")

func problem(err error) g.Node {
	text := err.Error()
	if !strings.Contains(text, "“") { // what is quoted is the user's, such as a file's name
		text = pageWords.Replace(text)
	}
	return h.Div(h.Class("problem"), h.P(prose(widget.Sentence(text))))
}

// renderProblem says what went wrong, and offers hyphens for a passphrase that may have lost them.
func (p *Page) renderProblem() g.Node {
	typed, _ := p.recalled.Text() // with none there is nothing to offer
	words := strings.FieldsFunc(typed, func(c rune) bool { return unicode.IsSpace(c) || unicode.Is(unicode.Pd, c) })
	joined := strings.ToLower(strings.Join(words, "-"))
	// An error from a worker is only a text.
	if !strings.HasPrefix(p.err.Error(), "wrong passphrase") || len(words) < fewWords || joined == typed {
		return problem(p.err)
	}
	retry := widget.Fix{Label: "Try it that way", Apply: func(ctx ui.Context) {
		p.recalled.Set(joined)
		p.start(ctx)
	}}
	const form = "a generated passphrase is in small letters, with hyphens between its words and no spaces"
	return g.Group{problem(p.err), widget.Note(form, retry)}
}

// fewWords is the least that are taken for an attempt at a generated passphrase.
const fewWords = 4

// armorStart is "age-encryption.org/v1" in base64, with which every locked text starts after its BEGIN line.
const armorStart = "YWdlLWVuY3J5cHRpb24ub3JnL3Yx"

const base64Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/="

// reframe puts the BEGIN and END lines back around the locked text in a note. That text ends
// with its first short line, or before a blank line or one that is not base64.
func reframe(note string) string {
	const fullLine = 64
	before, rest, _ := strings.Cut(note, armorStart)
	rest = armorStart + rest
	end := 0
	for {
		line := strings.TrimLeft(rest[end:], " \t\r\n>")
		after := strings.TrimLeft(line, base64Letters)
		length := len(line) - len(after)
		if gap := rest[end : len(rest)-len(line)]; strings.Count(gap, "\n") > 1 {
			break
		}
		if length > 0 {
			end = len(rest) - len(after)
		}
		if length < fullLine {
			break
		}
	}
	return before + "-----BEGIN AGE ENCRYPTED FILE-----\n" + rest[:end] + "\n-----END AGE ENCRYPTED FILE-----" + rest[end:]
}

// renderDoubt speaks up if what is about to be locked looks like something to be opened.
func (p *Page) renderDoubt() g.Node {
	const unframed = "this looks like locked text without its BEGIN and END lines"
	switch in := p.input(); {
	case in.bareCipher:
		return widget.Note("this is the workbench's ciphertext, which has no passphrase; the workbench decrypts it")
	case in.unframed && p.given == nil:
		mend := widget.Fix{Label: "Put them back", Apply: func(ui.Context) { p.setNote(reframe(p.note)) }}
		return widget.Note(unframed, mend)
	case in.unframed:
		return widget.Note(unframed + "; it needs them to be unlocked")
	}
	return nil
}
