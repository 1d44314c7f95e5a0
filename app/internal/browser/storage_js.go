package browser

import (
	"bufio"
	"errors"
	"fmt"
	"syscall/js"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/exchange"
)

// Platform gives the exchange and the class room their network and storage.
type Platform struct{}

func vault(method string, args ...any) js.Value { return glue.Get("vault").Call(method, args...) }

// Stored returns the tab's records whose keys start with prefix.
func (Platform) Stored(prefix string) map[string]string {
	records, pairs := map[string]string{}, vault("stored", prefix)
	for i := range pairs.Length() {
		records[pairs.Index(i).Index(0).String()] = pairs.Index(i).Index(1).String()
	}
	return records
}

// Store writes a record, and reports whether the browser took it.
func (Platform) Store(key, value string) bool { return vault("store", key, value).Bool() }

// Forget deletes the records whose keys start with prefix.
func (Platform) Forget(prefix string) { vault("forget", prefix) }

// OpenFile passes a stored file to done, or nil.
func (Platform) OpenFile(name string, done func(ui.Blob)) {
	vault("openFile", name).Call("then", once(func(args []js.Value) {
		if args[0].IsNull() {
			done(nil)
			return
		}
		done(&blob{args[0]})
	}))
}

// EraseFiles deletes the files whose names start with prefix.
func (Platform) EraseFiles(prefix string) { vault("eraseFiles", prefix) }

// CreateFile starts a stored file. Its methods block, so they are not for the UI goroutine.
func (Platform) CreateFile(name string) exchange.Sink {
	parts := &fileParts{name: name}
	return storedFile{bufio.NewWriterSize(parts, transferSize), parts}
}

type storedFile struct {
	*bufio.Writer
	parts *fileParts
}

func (f storedFile) Commit() error {
	if f.parts.count == 0 && f.Buffered() == 0 { // an empty file has one empty part
		_, err := f.parts.Write(nil)
		return err
	}
	return f.Flush()
}

func (f storedFile) Discard() { Platform{}.EraseFiles(f.parts.name) }

type fileParts struct {
	name  string
	count int
}

func (f *fileParts) Write(p []byte) (int, error) {
	stored := make(chan bool, 1)
	vault("putPart", fmt.Sprintf("%s%010d", f.name, f.count), toJS(p)).Call("then", once(func(args []js.Value) { stored <- args[0].Bool() }))
	if f.count++; !<-stored {
		return 0, errors.New("the browser has no room to store it")
	}
	return len(p), nil
}
