package worker

import (
	"encoding/hex"
	"io"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/internal/net/words/wordkey"
	"github.com/orthocipher/orthocipher/internal/task/bundle/bundlezip"
)

func serveWordList() string { return strings.Join(wordkey.List(), " ") }

func serveStretch(invite string) string {
	secret := wordkey.Secret(invite)
	return hex.EncodeToString(secret[:])
}

func serveOutline(dst io.Writer, src io.Reader) (reply string, err error) {
	gaps, note, err := bundlezip.Outline(dst, src, job.OutlineInline)
	return job.OutlineReply(gaps, note), err
}
