package job

import (
	"encoding/hex"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/net/words"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
)

// The operations of the exchange page. Each has a function here that starts it, and its own form of reply.
const (
	WordList Op = "word-list" // replies with the words, divided by spaces
	Stretch  Op = "stretch"   // replies with the secret of the words in Passphrase, in hexadecimal
	Outline  Op = "outline"   // writes a zip's outline, and replies with OutlineReply
)

// StartWordList fetches the list that an invite's words are from.
func StartWordList(ctx ui.Context, finish func(ui.Context, words.List, error)) *Job {
	return Start(ctx, Spec{Op: WordList}, ctx.NewBlob(nil), func(ctx ui.Context, r Result) {
		finish(ctx, strings.Fields(r.reply), r.Err)
	})
}

// StartStretch turns an invite's words into its secret.
func StartStretch(ctx ui.Context, invite string, finish func(ui.Context, [32]byte, error)) *Job {
	spec := Spec{Op: Stretch, Sealing: Sealing{Passphrase: invite}}
	return Start(ctx, spec, ctx.NewBlob(nil), func(ctx ui.Context, r Result) {
		var secret [32]byte
		_, _ = hex.Decode(secret[:], []byte(r.reply)) // the worker encoded it
		finish(ctx, secret, r.Err)
	})
}

// OutlineInline is the most bytes of small files that an outline holds.
const OutlineInline = 8 << 20

// OutlineReply is the worker's answer for an outline.
func OutlineReply(gaps []bundle.Gap, note string) string {
	var numbers []byte
	for _, gap := range gaps {
		numbers = fmt.Appendf(numbers, "%d %d %d ", gap.At, gap.From, gap.Size)
	}
	return url.Values{"gaps": {string(numbers)}, "note": {note}}.Encode()
}

// StartZip finds the spans that make a zip of a stored bundle, whose listing has a length.
// Most of them are of the bundle itself, so the zip takes next to no memory or disk of its own.
func StartZip(ctx ui.Context, stream ui.Blob, listing int64, finish func(ui.Context, []ui.Span, string, error)) *Job {
	const headersPerListed = 60 // a zip takes under 300 bytes to say what a listing says in 5
	room := OutlineInline + headersPerListed*listing
	return start(ctx, Spec{Op: Outline}, stream, room, func(ctx ui.Context, r Result) {
		if r.Err != nil {
			finish(ctx, nil, "", r.Err)
			return
		}
		reply, _ := url.ParseQuery(r.reply) // OutlineReply encoded it
		finish(ctx, fillGaps(r.Output, stream, strings.Fields(reply.Get("gaps"))), reply.Get("note"), nil)
	})
}

func fillGaps(outline, stream ui.Blob, numbers []string) (spans []ui.Span) {
	next := func() int64 {
		n, _ := strconv.ParseInt(numbers[0], 10, 64)
		numbers = numbers[1:]
		return n
	}
	var used int64 // of the outline
	for len(numbers) >= 3 {
		gap := bundle.Gap{At: next(), From: next(), Size: next()}
		spans = append(spans,
			ui.Span{Blob: outline, Offset: used, Size: gap.At - used},
			ui.Span{Blob: stream, Offset: gap.From, Size: gap.Size})
		used = gap.At
	}
	return append(spans, ui.Span{Blob: outline, Offset: used, Size: outline.Size() - used})
}
