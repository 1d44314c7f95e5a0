// This program grows its stack, collects garbage and recovers from a panic, which
// all read the runtime's tables.
package main

import (
	"os"
	"runtime"
)

func descend(n int) int {
	if n == 0 {
		runtime.GC()
		return 0
	}
	kept := &[]int{n}
	sink = kept
	return descend(n-1) + (*kept)[0]
}

var sink *[]int

func main() {
	if os.Args[1] == "work" {
		work()
	}
	defer func() {
		if recover() != nil {
			println("recovered", descend(10_000))
		}
	}()
	_ = os.Args[9]
}
