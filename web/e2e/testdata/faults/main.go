// Faults meets a panic that fmt recovers from, which makes the runtime read its tables of functions.
package main

import (
	"fmt"
	"time"
)

func main() {
	var none *time.Duration
	fmt.Println(none)
}
