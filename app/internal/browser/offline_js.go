package browser

import "syscall/js"

// Watch reports whether a newer version is ready, and whether the device is offline,
// whenever either may have changed.
func (Platform) Watch(changed func(newer, offline bool)) {
	glue.Call("watch", callback(func(args []js.Value) { changed(args[0].Bool(), args[1].Bool()) }))
}

// Upgrade reloads the page as the newer version.
func (Platform) Upgrade() { glue.Call("upgrade") }
