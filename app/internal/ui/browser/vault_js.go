package browser

import (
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
		done(&blob{value: args[0]})
	}))
}

// CreateFile starts a stored file, whose size is −1 if it is not known. It blocks, as the
// sink's methods do, so it is not for the UI goroutine.
func (Platform) CreateFile(name string, size int64) (fileSink, error) {
	if err := noRoom(await(vault("checkRoom", size))); err != nil {
		return nil, err
	}
	return &storedFile{name: name}, nil
}

// ResumeFile is CreateFile for a file that outlasts its sink's Discard. kept is how much of
// it is there, or 0 to start again.
func (Platform) ResumeFile(name string, size, kept int64) (fileSink, error) {
	f := &storedFile{name: name, size: kept, lasting: true}
	if kept == 0 {
		await(vault("eraseFiles", name))
	} else if !f.isWhole() {
		return nil, errCleared
	}
	if err := noRoom(await(vault("checkRoom", size-kept))); err != nil {
		return nil, err
	}
	f.count = await(vault("countParts", name)).Int()
	return f, nil
}

// partSize is how many bytes are stored at a time. Each part has a cost of its own, whatever its size.
const partSize = 4 << 20

var errCleared = errors.New("the browser cleared this site's data while the file was arriving")

// A storedFile fills one part, in JavaScript's memory, while the browser stores the one before.
type storedFile struct {
	name    string
	lasting bool
	size    int64
	count   int // of the parts that have been handed over

	part    js.Value
	filled  int
	storing js.Value // a promise of the last part's refusal, or undefined
	err     error
}

func (f *storedFile) Write(p []byte) (written int, err error) {
	if f.part.IsUndefined() {
		f.part = js.Global().Get("Uint8Array").New(partSize)
	}
	for written < len(p) && f.err == nil {
		n := js.CopyBytesToJS(f.part.Call("subarray", f.filled), p[written:])
		written += n
		f.filled += n
		f.size += int64(n)
		if f.filled == partSize {
			f.handOver()
		}
	}
	return written, f.err
}

// handOver starts storing the part. putPart has copied it by the time that it returns.
func (f *storedFile) handOver() {
	f.wait()
	if f.err != nil {
		return
	}
	data := toJS(nil)
	if f.filled > 0 {
		data = f.part.Call("subarray", 0, f.filled)
	}
	f.storing = vault("putPart", fmt.Sprintf("%s%010d", f.name, f.count), data)
	f.count++
	f.filled = 0
}

func (f *storedFile) wait() {
	if !f.storing.IsUndefined() {
		f.err = noRoom(await(f.storing))
		f.storing = js.Undefined()
	}
}

func (f *storedFile) flush() {
	if f.filled > 0 || f.count == 0 { // an empty file has one empty part
		f.handOver()
	}
	f.wait()
}

func (f *storedFile) isWhole() bool {
	whole := await(vault("openFile", f.name))
	return !whole.IsNull() && (&blob{value: whole}).Size() == f.size
}

func (f *storedFile) Commit() error {
	f.flush()
	if f.err == nil && !f.isWhole() {
		f.err = errCleared
	}
	return f.err
}

// Discard also erases a lasting file if storing it failed, since it may be what fills the disk.
func (f *storedFile) Discard() {
	if f.lasting {
		f.flush()
	}
	f.wait()
	if !f.lasting || f.err != nil {
		Platform{}.EraseFile(f.name)
	}
}

// A fileSink is the same type as exchange.Sink.
type fileSink = interface {
	io.Writer
	Commit() error
	Discard()
}
