//go:build pageonly

package main

func work() {}
