package cli

import (
	"fmt"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"
)

// interrupts holds what must be undone if a signal ends the process. There is one
// for the process, so that no clean-up can exit before another has run.
var interrupts struct {
	sync.Mutex
	signals  chan os.Signal
	cleanups []*func()
}

// onInterrupt has cleanup run before a signal ends the process, until forget is called.
func onInterrupt(cleanup func()) (forget func()) {
	interrupts.Lock()
	defer interrupts.Unlock()
	if interrupts.signals == nil {
		interrupts.signals = make(chan os.Signal, 1)
		go awaitInterrupt()
	}
	signal.Notify(interrupts.signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // nohup has SIGHUP ignored, and that must stay so
		signal.Notify(interrupts.signals, syscall.SIGHUP)
	}
	interrupts.cleanups = append(interrupts.cleanups, &cleanup)
	return func() {
		interrupts.Lock()
		defer interrupts.Unlock()
		interrupts.cleanups = slices.DeleteFunc(interrupts.cleanups, func(f *func()) bool { return f == &cleanup })
	}
}

func awaitInterrupt() {
	<-interrupts.signals
	interrupts.Lock() // never unlocked, so that nothing new is begun before the exit
	for _, cleanup := range slices.Backward(interrupts.cleanups) {
		(*cleanup)()
	}
	fmt.Fprintln(os.Stderr, "\northocipher: interrupted")
	os.Exit(130)
}
