package browser

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"syscall/js"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

func vault(method string, args ...any) js.Value { return glue.Get("vault").Call(method, args...) }

// await blocks until a promise is fulfilled, so it is not for the UI goroutine.
func await(promise js.Value) js.Value {
	result := make(chan js.Value, 1)
	promise.Call("then", once(func(args []js.Value) { result <- args[0] }))
	return <-result
}

// refusals explain vault.js's names for why the browser would not store a file.
var refusals = map[string]string{
	"blocked": "the browser blocks this site from storing data",
	"full":    "the browser has no more disk space for this site",
	"failed":  "the browser's storage is not working",
}

// noRoom turns a refusal from vault.js into an error, or gives nil if there was none.
func noRoom(refusal js.Value) error {
	if !refusal.Truthy() {
		return nil
	}
	return fmt.Errorf("%s, and memory holds only %d MB of received files in all",
		refusals[refusal.String()], glue.Get("memoryLimit").Int()/1e6)
}

// HoldFiles keeps other tabs from deleting a folder. With "", this tab holds none.
func (Platform) HoldFiles(folder string) { vault("holdFiles", folder) }

// LeaveFiles lets the folder that is held be deleted, unless it is held again within a day.
func (Platform) LeaveFiles() { vault("leaveFiles") }

// SweepFiles deletes the files of tabs that have closed.
func (Platform) SweepFiles() { vault("sweepFiles") }

// EraseFolder deletes the folder that is held.
func (Platform) EraseFolder(folder string) { vault("eraseFolder", folder) }

// EraseFile deletes one file.
func (Platform) EraseFile(name string) { vault("eraseFiles", name) }

// WhyInMemory says why a file would not outlast the page, or gives "" if it would.
func (Platform) WhyInMemory(name string) string { return refusals[vault("whyInMemory", name).String()] }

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

// CreateFile starts a stored file, whose size is −1 if it is not known. It blocks, as the
// sink's methods do, so it is not for the UI goroutine.
func (Platform) CreateFile(name string, size int64) (fileSink, error) {
	if err := noRoom(await(vault("checkRoom", size))); err != nil {
		return nil, err
	}
	parts := &fileParts{name: name}
	return storedFile{bufio.NewWriterSize(parts, transferSize), parts}, nil
}

type storedFile struct {
	*bufio.Writer
	parts *fileParts
}

func (f storedFile) Commit() error {
	err := f.Flush()
	if err == nil && f.parts.count == 0 { // an empty file has one empty part
		_, err = f.parts.Write(nil)
	}
	if err != nil {
		return err
	}
	whole := await(vault("openFile", f.parts.name))
	if whole.IsNull() || (&blob{whole}).Size() != f.parts.size {
		return errors.New("the browser cleared this site's data while the file was arriving")
	}
	return nil
}

func (f storedFile) Discard() { Platform{}.EraseFile(f.parts.name) }

type fileParts struct {
	name  string
	count int
	size  int64
}

func (f *fileParts) Write(p []byte) (int, error) {
	key := fmt.Sprintf("%s%010d", f.name, f.count)
	if err := noRoom(await(vault("putPart", key, toJS(p)))); err != nil {
		return 0, err
	}
	f.count++
	f.size += int64(len(p))
	return len(p), nil
}

// A fileSink is the same type as exchange.Sink.
type fileSink = interface {
	io.Writer
	Commit() error
	Discard()
}
