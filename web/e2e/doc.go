// Package e2e tests and measures the built command and app, in real Chromium. It
// is a module of its own, so that its dependencies stay out of the product's.
// Run it with make test or make bench, which build the command first.
package e2e
