package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"path"
	"time"

	"github.com/orthocipher/orthocipher/internal/site"
)

// A format packs files into an archive. It takes only their names and contents from the
// disk, and no time, owner or permission, so the same files always give the same bytes.
type format struct {
	extension string
	pack      func(files fs.FS) ([]byte, error)
}

var (
	tarball = format{".tar.gz", packTar}
	zipFile = format{".zip", packZip}
)

// archiveTime is the date of every file. A zip file can hold none before 1980.
var archiveTime = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

func permissions(name string) fs.FileMode {
	if base := path.Base(name); base == "orthocipher" || base == "orthocipher.exe" {
		return 0o755
	}
	return 0o644
}

func packTar(files fs.FS) ([]byte, error) {
	var archive bytes.Buffer
	compressor := gzip.NewWriter(&archive)
	w := tar.NewWriter(compressor)
	err := site.Walk(files, func(name string, data []byte) error {
		header := &tar.Header{Name: name, Size: int64(len(data)), Mode: int64(permissions(name)), ModTime: archiveTime}
		if err := w.WriteHeader(header); err != nil {
			return err
		}
		_, err := w.Write(data)
		return err
	})
	err = errors.Join(err, w.Close(), compressor.Close())
	return archive.Bytes(), err
}

func packZip(files fs.FS) ([]byte, error) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	err := site.Walk(files, func(name string, data []byte) error {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: archiveTime}
		header.SetMode(permissions(name))
		entry, err := w.CreateHeader(header)
		if err != nil {
			return err
		}
		_, err = entry.Write(data)
		return err
	})
	err = errors.Join(err, w.Close())
	return archive.Bytes(), err
}
