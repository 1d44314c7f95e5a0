package ui

import (
	"slices"
	"sync"
	"sync/atomic"
)

// A Runtime keeps a host showing a tree of components.
type Runtime struct {
	root         Component
	host         Host
	prerendering bool

	mu    sync.Mutex
	queue []func()
	wake  chan struct{}

	shown atomic.Pointer[Frame]

	// These belong to the UI goroutine.
	mounted        []Component
	afterDraw      []func(Context)
	frameRequested bool
	guarded        bool
}

// New returns a runtime that is ready to draw its first frame.
func New(root Component, host Host) *Runtime {
	r := &Runtime{root: root, host: host, wake: make(chan struct{}, 1)}
	r.shown.Store(&Frame{})
	r.enqueue(r.draw)
	return r
}

// Prerender returns the first frame of a tree, for a page's HTML file. It shows nothing.
func Prerender(root Component, host Host) *Frame {
	return (&Runtime{root: root, host: host, prerendering: true}).settle()
}

// Run makes the calling goroutine the UI goroutine. It never returns.
func (r *Runtime) Run() {
	for range r.wake {
		r.Drain()
	}
}

// Drain runs what is queued, in order. Tests call it in place of Run.
func (r *Runtime) Drain() {
	for {
		r.mu.Lock()
		batch := r.queue
		r.queue = nil
		r.mu.Unlock()
		if len(batch) == 0 {
			return
		}
		for _, fn := range batch {
			fn()
		}
		r.guard()
		if root, ok := r.root.(Settler); ok {
			root.OnSettled()
		}
	}
}

// guard tells the host when the root starts or stops being at risk. It does not wait
// for a frame, since a tab in the background gets none.
func (r *Runtime) guard() {
	if root, ok := r.root.(Guardian); ok && root.AtRisk() != r.guarded {
		r.guarded = !r.guarded
		r.host.Guard(r.guarded)
	}
}

func (r *Runtime) enqueue(fn func()) {
	r.mu.Lock()
	r.queue = append(r.queue, fn)
	r.mu.Unlock()
	select {
	case r.wake <- struct{}{}:
	default: // the UI goroutine has already been told to wake
	}
}

func (r *Runtime) context() Context { return Context{r.host, r} }

// Dispatch is [Context.Dispatch].
func (r *Runtime) Dispatch(fn func(Context)) {
	r.enqueue(func() {
		fn(r.context())
		if !r.frameRequested {
			r.frameRequested = true
			r.host.RequestFrame(func() { r.enqueue(r.draw) })
		}
	})
}

// Fire delivers an event to a handler of the frame on show. The handler is looked
// up at once, so a redraw that is already queued cannot put another in its place.
func (r *Runtime) Fire(handler int, e Event) {
	if handlers := r.shown.Load().handlers; handler >= 0 && handler < len(handlers) {
		r.Dispatch(func(ctx Context) { handlers[handler](ctx, e) })
	}
}

// Navigated tells the components that the address has changed. Children hear of
// it only if they are still in the tree after their parents have.
func (r *Runtime) Navigated() {
	r.Dispatch(func(ctx Context) {
		for _, c := range r.mounted {
			if n, ok := c.(Navigator); ok && slices.Contains(r.render().components, c) {
				n.OnNav(ctx)
			}
		}
	})
}

func (r *Runtime) render() *Frame {
	f := &Frame{}
	_ = Child(r.root).Render(f) // a Frame accepts every write
	return f
}

func (r *Runtime) draw() {
	r.frameRequested = false
	f := r.settle()
	r.shown.Store(f)
	r.host.Show(f)
	for _, fn := range r.afterDraw {
		r.Dispatch(fn)
	}
	r.afterDraw = nil
}

// settle renders until no hook changes the view.
func (r *Runtime) settle() *Frame {
	f := r.render()
	for r.reconcile(f.components) {
		f = r.render()
	}
	return f
}

// reconcile runs the hooks of components that have come or gone, and reports
// whether any may have changed the view.
func (r *Runtime) reconcile(present []Component) (hooked bool) {
	before := r.mounted
	r.mounted = present
	for _, c := range before {
		if d, ok := c.(Dismounter); ok && !slices.Contains(present, c) {
			d.OnDismount()
		}
	}
	for _, c := range present {
		if slices.Contains(before, c) {
			continue
		}
		if m, ok := c.(Mounter); ok {
			m.OnMount(r.context())
			hooked = true
		}
		if n, ok := c.(Navigator); ok {
			n.OnNav(r.context())
			hooked = true
		}
	}
	return hooked
}
