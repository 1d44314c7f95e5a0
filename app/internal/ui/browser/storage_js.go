package browser

import (
	"syscall/js"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// Platform gives the exchange and the class room their network and storage.
type Platform struct{}

// Tab returns the storage that lasts as long as the tab.
func (Platform) Tab() ui.Storage { return storage{glue.Get("records").Get("tab")} }

// Device returns the storage that all tabs share, and that outlasts them.
func (Platform) Device() ui.Storage { return storage{glue.Get("records").Get("device")} }

// WatchDevice calls changed whenever another tab has changed the device's storage.
func (Platform) WatchDevice(changed func()) {
	glue.Get("records").Call("watchDevice", callback(func([]js.Value) { changed() }))
}

type storage struct{ js js.Value }

func (s storage) Get(key string) string { return s.js.Call("get", key).String() }

func (s storage) Stored(prefix string) map[string]string {
	records := map[string]string{}
	pairs := s.js.Call("stored", prefix)
	for i := range pairs.Length() {
		records[pairs.Index(i).Index(0).String()] = pairs.Index(i).Index(1).String()
	}
	return records
}

func (s storage) Store(key, value string) bool { return s.js.Call("store", key, value).Bool() }

func (s storage) Delete(key string) { s.js.Call("remove", key) }

func (s storage) Forget(prefix string) { s.js.Call("forget", prefix) }

func (s storage) Lasts() bool { return s.js.Get("lasts").Bool() }
