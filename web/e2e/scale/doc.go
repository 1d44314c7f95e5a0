// Package scale tests the relay as several nodes and under load, on loopback alone.
package scale
