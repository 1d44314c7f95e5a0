// Empty is the least that a Go page does.
package main

import "syscall/js"

func main() { js.Global().Call("answered") }
