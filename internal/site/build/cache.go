package build

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// A cache is a folder of compressed files, each named for what it was made from. It only
// saves time, so failing to use it is no error. The empty cache keeps nothing.
type cache string

// cacheLife is how long an entry stays after its last use.
const cacheLife = 7 * 24 * time.Hour

func userCache() cache {
	dir, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return cache(filepath.Join(dir, "orthocipher", "compressed"))
}

// compress gives what c.compress does. It checks an entry before trusting it, since a
// build may have been stopped while writing it, or may be writing it now.
func (dir cache) compress(c coding, data []byte) ([]byte, error) {
	if dir == "" {
		return c.compress(data)
	}
	key := sha256.Sum256(fmt.Appendf(nil, "%d %d %q %s", c.level, brotliWindow, c.version, data))
	entry := filepath.Join(string(dir), fmt.Sprintf("%x%s", key, c.suffix))
	if kept, err := os.ReadFile(entry); err == nil && c.expandsTo(kept, data) {
		_ = os.Chtimes(entry, time.Time{}, time.Now())
		return kept, nil
	}
	packed, err := c.compress(data)
	if err != nil {
		return nil, err
	}
	_ = os.MkdirAll(string(dir), 0o755)
	_ = os.WriteFile(entry, packed, 0o644)
	return packed, nil
}

// trim deletes the entries that no build has used for a while.
func (dir cache) trim() {
	if dir == "" {
		return
	}
	entries, _ := os.ReadDir(string(dir))
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > cacheLife {
			_ = os.Remove(filepath.Join(string(dir), entry.Name()))
		}
	}
}
