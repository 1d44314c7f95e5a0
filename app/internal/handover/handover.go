// Package handover passes a ciphertext from Exchange or Class to a page of the tools' program.
// Each pair of functions is the two ends of one message.
package handover

import (
	"net/url"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

// ToBreak returns a function that opens a ciphertext in Break.
func ToBreak(programs shell.Programs) func(ui.Context, string, job.Clues) {
	return func(ctx ui.Context, ciphertext string, clues job.Clues) {
		v := url.Values{"ciphertext": {ciphertext}}
		for name, value := range clues.Fields() {
			v.Set(name, *value)
		}
		shell.Send(ctx, programs, "break/", v)
	}
}

// AtBreak receives what [ToBreak] sends.
func AtBreak(take func(ui.Context, string, job.Clues)) func(ui.Context, url.Values) {
	return func(ctx ui.Context, v url.Values) {
		var clues job.Clues
		for name, value := range clues.Fields() {
			*value = v.Get(name)
		}
		take(ctx, v.Get("ciphertext"), clues)
	}
}

// ToWorkbench returns a function that opens a key and an armored ciphertext in the workbench.
func ToWorkbench(programs shell.Programs) func(ctx ui.Context, key, armor string) {
	return func(ctx ui.Context, key, armor string) {
		shell.Send(ctx, programs, "", url.Values{"key": {key}, "armor": {armor}})
	}
}

// AtWorkbench receives what [ToWorkbench] sends.
func AtWorkbench(inspect func(ctx ui.Context, key, armor string)) func(ui.Context, url.Values) {
	return func(ctx ui.Context, v url.Values) { inspect(ctx, v.Get("key"), v.Get("armor")) }
}
