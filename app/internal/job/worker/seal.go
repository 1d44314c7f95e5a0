package worker

import (
	"io"
	"time"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/sealed"
	"github.com/orthocipher/orthocipher/internal/task/zipstream"
)

func serveSeal(dst io.Writer, src io.Reader, s job.Spec) (report modes.Report, err error) {
	audience := sealed.Audience{Passphrase: s.Passphrase}
	if s.Recipients != "" {
		audience.Recipients, err = sealed.ParseRecipients(s.Recipients)
		if err != nil {
			return report, err
		}
	}
	options := seal.Options{Key: s.Key, Armor: s.Container.Armor, Name: s.Container.Name, Plain: s.Plain}
	if s.Manifest == "" {
		return sealed.Seal(dst, src, audience, options)
	}
	var entries []zipstream.Entry
	s.Manifest.Each(func(path string, size int64, modified time.Time) {
		entries = append(entries, zipstream.Entry{Path: path, Size: size, Modified: modified})
	})
	w, err := audience.NewWriter(dst, options)
	if err != nil {
		return report, err
	}
	if err := zipstream.Write(w, entries, src); err != nil {
		return report, err
	}
	return report, w.Close()
}

func serveOpen(dst io.Writer, src io.Reader, s job.Spec) (modes.Report, error) {
	file, err := sealed.Parse(src)
	if err != nil {
		return modes.Report{}, err
	}
	contents, err := unlock(file, s.Sealing)
	if err != nil {
		return modes.Report{}, err
	}
	return sealed.Drain(dst, contents)
}

func unlock(file *seal.File, s job.Sealing) (*seal.Contents, error) {
	if s.Identity != "" {
		identities, err := sealed.ParseIdentities([]byte(s.Identity))
		if err != nil {
			return nil, err
		}
		return file.OpenWith(identities...)
	}
	file.MaxCost = job.UsualCost
	if s.Costly {
		file.MaxCost = job.HighestCost
	}
	return file.Open(s.Passphrase)
}

func serveNewPassphrase(dst io.Writer) error {
	passphrase, err := sealed.NewPassphrase()
	if err == nil {
		_, err = io.WriteString(dst, passphrase)
	}
	return err
}

func serveNewIdentity(dst io.Writer) (modes.Report, error) {
	file, publicKey, err := sealed.NewIdentity(time.Now())
	if err == nil {
		_, err = io.WriteString(dst, file)
	}
	return modes.Report{Name: publicKey}, err
}
