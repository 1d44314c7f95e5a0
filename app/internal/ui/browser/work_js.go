package browser

import (
	"bufio"
	"errors"
	"io"
	"syscall/js"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

func (*host) FileLimit() ui.FileLimit {
	why := glue.Get("whyNoDisk").String()
	if why == "" {
		return ui.FileLimit{}
	}
	return ui.FileLimit{Size: int64(glue.Get("memoryLimit").Int()), Blocked: why == "blocked"}
}

func (*host) Work(w ui.Work) (cancel func()) {
	progress := callback(func(args []js.Value) { w.Progress(int64(args[0].Float())) })
	running := glue.Call("work", w.Request, w.Input.(*blob).value, w.Room, progress)
	running.Get("outcome").Call("then", once(func(args []js.Value) {
		progress.Release()
		if outcome := args[0]; outcome.Get("error").Truthy() {
			w.Finish("", nil, errors.New(outcome.Get("error").String()))
		} else {
			w.Finish(outcome.Get("reply").String(), &blob{value: outcome.Get("output")}, nil)
		}
	}))
	return func() { running.Call("cancel") }
}

// transferSize is how many bytes cross between Go and JavaScript at a time. A
// read from a file has a cost of its own, whatever its size.
const transferSize = 4 << 20

// A Server runs a request, and returns the reply.
type Server func(request string, dst io.Writer, src io.Reader, progress func(int64)) (string, error)

// ServeWork answers the worker's one request.
func ServeWork(serve Server) {
	dst := bufio.NewWriterSize(workOutput{js.Global().Get("Uint8Array").New(transferSize)}, transferSize)
	reply, err := serve(glue.Get("request").String(), dst, bufio.NewReaderSize(workInput{}, transferSize),
		func(done int64) { glue.Call("progress", done) })
	if err == nil {
		err = dst.Flush()
	}
	failure := ""
	if err != nil {
		failure = err.Error()
	}
	glue.Call("finish", reply, failure)
}

type workInput struct{}

func (workInput) Read(p []byte) (int, error) {
	chunk := glue.Call("read", len(p))
	if chunk.IsNull() {
		return 0, errUnreadable
	}
	if n := js.CopyBytesToGo(p, chunk); n > 0 || len(p) == 0 {
		return n, nil
	}
	return 0, io.EOF
}

type workOutput struct{ buffer js.Value }

func (o workOutput) Write(p []byte) (written int, err error) {
	for written < len(p) {
		n := js.CopyBytesToJS(o.buffer, p[written:])
		if !glue.Call("write", o.buffer.Call("subarray", 0, n)).Bool() {
			return written, errors.New("the browser has run out of room for the result")
		}
		written += n
	}
	return written, nil
}
