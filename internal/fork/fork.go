// Package fork runs recursive work on a bounded number of threads.
package fork

import "runtime"

// Pool lends out threads. The goroutine that makes it holds the first one.
type Pool struct {
	idle chan struct{}
}

// NewPool returns a pool of the given size, or of all cores for 0.
func NewPool(threads int) *Pool {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	p := &Pool{idle: make(chan struct{}, threads)}
	for range threads - 1 {
		p.idle <- struct{}{}
	}
	return p
}

// Both calls a and b, side by side if a thread is idle, and returns when both have.
func (p *Pool) Both(a, b func()) {
	select {
	case <-p.idle:
	default:
		a()
		b()
		return
	}
	// Whichever side ends first gives its thread back for the other to use, and the
	// caller goes on with the thread of the side that ends last.
	first, done := make(chan struct{}, 1), make(chan struct{})
	finish := func() {
		select {
		case first <- struct{}{}:
			p.idle <- struct{}{}
		default:
		}
	}
	go func() {
		b()
		finish()
		close(done)
	}()
	a()
	finish()
	<-done
}

// Func is the type of Pool.Both.
type Func func(a, b func())

// Each calls body for 0 to n-1, on as many threads as are idle along the way.
func (both Func) Each(n int, body func(i int)) { both.span(0, n, body) }

func (both Func) span(from, to int, body func(i int)) {
	switch middle := (from + to) / 2; {
	case to-from == 1:
		body(from)
	case to > from:
		both(func() { both.span(from, middle, body) }, func() { both.span(middle, to, body) })
	}
}

// Serial is the Func that uses the caller's thread alone.
func Serial(a, b func()) {
	a()
	b()
}
