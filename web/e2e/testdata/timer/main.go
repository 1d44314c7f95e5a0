//go:build js

// Timer exits while Go has a timer set in the browser, as a job can after a garbage collection.
package main

import (
	"syscall/js"
	"time"
)

func main() {
	time.AfterFunc(time.Hour, func() {})
	resumed := make(chan struct{})
	js.Global().Call("queueMicrotask", js.FuncOf(func(js.Value, []js.Value) any {
		close(resumed)
		return nil
	}))
	<-resumed
}
