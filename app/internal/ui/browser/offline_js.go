package browser

import "syscall/js"

// Watch reports whether a newer version is ready, and whether the device is offline,
// whenever either may have changed.
func (Platform) Watch(changed func(newer, offline bool)) {
	glue.Call("watch", callback(func(args []js.Value) { changed(args[0].Bool(), args[1].Bool()) }))
}

// Upgrade reloads the page as the newer version.
func (Platform) Upgrade() { glue.Call("upgrade") }

// WatchPresence reports when the page is put away, and when it is brought back.
func (Platform) WatchPresence(changed func(present bool)) {
	glue.Call("watchPresence", callback(func(args []js.Value) { changed(args[0].Bool()) }))
}
