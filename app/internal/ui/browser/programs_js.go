package browser

import (
	"errors"
	"syscall/js"
)

// Menu returns what shell.Menu wrote when the site was built.
func Menu() string { return glue.Get("menu").String() }

// Choose implements shell.Programs.
func (Platform) Choose(program string, failed func(error)) {
	glue.Call("choose", program).Call("then", once(func(args []js.Value) {
		if cause := args[0].String(); cause != "" {
			failed(errors.New(cause))
		}
	}))
}

// Post implements shell.Programs.
func (Platform) Post(topic, message string) { glue.Call("post", topic, message) }

// Listen implements shell.Programs.
func (Platform) Listen(received func(topic, message string)) {
	glue.Call("receive", callback(func(args []js.Value) { received(args[0].String(), args[1].String()) }))
}
