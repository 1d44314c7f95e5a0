// Package ui runs a tree of components whose views are gomponents nodes.
//
// A component is a pointer to a struct with a Render method. Its hooks and
// handlers all run on one goroutine, so they share state without locks, and the
// tree is drawn again once in the next frame after any of them. Nothing here
// needs a browser: a [Host] supplies one.
package ui

import g "maragu.dev/gomponents"

// A Component describes its view. Render must not change any state.
type Component interface{ Render() g.Node }

// A Mounter is told when it has entered the tree, before it is first shown.
type Mounter interface{ OnMount(Context) }

// A Navigator is told the address after it mounts, and whenever that changes.
type Navigator interface{ OnNav(Context) }

// A Dismounter is told when it has left the tree.
type Dismounter interface{ OnDismount() }

// A Guardian says whether leaving the page now would lose something. The browser
// asks the user first for as long as the root component says so.
type Guardian interface{ AtRisk() bool }

// A Settler, as the root, is told whenever hooks and handlers have run. It does not wait for a
// frame, which a tab in the background never gets.
type Settler interface{ OnSettled() }

// A Handler answers an event.
type Handler func(Context, Event)

// An Event is what the user did to an element.
type Event struct {
	Value   string  // of a form control
	Checked bool    // of a checkbox
	Key     string  // as in KeyboardEvent.key
	Shift   bool    // whether that key was held
	X, Y    float64 // the pointer, as fractions of the element's size

	// Files were picked, dropped or pasted, alone or inside Folders. For a text box with a
	// [MaxText], one is the whole of a text that is too long, and Value is its start.
	Files []Blob

	// Folders are paths like [Blob.Path], each after the folder that holds it. A drop or a
	// paste includes the empty ones. Browsers leave those out of a folder that is picked.
	Folders []string

	// Err says that part of a folder could not be listed. Files and Folders are then empty.
	Err error
}

// A Context gives hooks and handlers the host, and a way back to the UI goroutine.
type Context struct {
	Host
	runtime *Runtime
}

// Dispatch runs fn on the UI goroutine, and then redraws. Any goroutine may call
// it, and it never blocks.
func (c Context) Dispatch(fn func(Context)) { c.runtime.Dispatch(fn) }

// AfterDraw runs fn once what the present hook or handler has changed is on show.
func (c Context) AfterDraw(fn func(Context)) { c.runtime.afterDraw = append(c.runtime.afterDraw, fn) }

// Prerendering reports that the frame is for an HTML file that every visitor gets. It
// must have nothing random in it, and there is no network or storage.
func (c Context) Prerendering() bool { return c.runtime.prerendering }
