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

// A Server runs a request, and returns the reply.
type Server func(request string, dst io.Writer, src io.Reader, progress func(int64)) (string, error)

// ServeWork answers the worker's one request.
func ServeWork(serve Server) {
	transferSize := glue.Get("transferSize").Int()
	dst := bufio.NewWriterSize(workOutput{}, transferSize)
	reply, err := serve(glue.Get("request").String(), dst, &workInput{buffer: make([]byte, transferSize)},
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

type workInput struct{ buffer, unread []byte }

// Read returns to the browser while it waits for a chunk.
func (in *workInput) Read(p []byte) (int, error) {
	if len(in.unread) == 0 {
		chunk := await(glue.Call("read"))
		if chunk.IsNull() {
			return 0, errUnreadable
		}
		in.unread = in.buffer[:js.CopyBytesToGo(in.buffer, chunk)]
	}
	if len(in.unread) == 0 {
		return 0, io.EOF
	}
	n := copy(p, in.unread)
	in.unread = in.unread[n:]
	return n, nil
}

type workOutput struct{}

// Write returns to the browser while it waits for a buffer.
func (workOutput) Write(p []byte) (written int, err error) {
	for written < len(p) {
		buffer := await(glue.Call("borrow"))
		if buffer.IsNull() {
			return written, errors.New(glue.Get("outOfRoom").String())
		}
		n := js.CopyBytesToJS(buffer, p[written:])
		glue.Call("write", buffer.Call("subarray", 0, n))
		written += n
	}
	return written, nil
}
