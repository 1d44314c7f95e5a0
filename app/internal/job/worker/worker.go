// Package worker runs jobs. No page imports it, so what only it needs is left out of
// the first download.
package worker

import (
	"errors"
	"io"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/internal/task/crack"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// Serve runs a request, and returns the reply.
func Serve(request string, dst io.Writer, src io.Reader, progress func(done int64)) (reply string, err error) {
	s, err := job.Decode(request)
	if err != nil {
		return "", err
	}
	var report modes.Report
	switch s.Op {
	case job.Encrypt:
		report, err = modes.Encrypt(dst, src, s.Settings)
	case job.Decrypt:
		report, err = modes.Decrypt(dst, src, s.Settings)
	case job.Seal:
		report, err = serveSeal(dst, src, s)
	case job.NewPassphrase:
		err = serveNewPassphrase(dst)
	case job.NewIdentity:
		report, err = serveNewIdentity(dst)
	case job.Open:
		report, err = serveOpen(dst, src, s)
	case job.Crack:
		err = serveCrack(dst, src, crack.Clues(s.Clues), progress)
	case job.HillCrack:
		err = serveHillCrack(dst, src, s.Hill, progress)
	case job.Matrix:
		report, err = serveMatrix(dst, s)
	case job.WordList:
		return serveWordList(), nil
	case job.Stretch:
		return serveStretch(s.Passphrase), nil
	case job.Outline:
		return serveOutline(dst, src)
	default:
		err = errors.New("unknown operation")
	}
	return job.Reply(report), err
}
