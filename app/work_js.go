//go:build !pageonly

package main

import "github.com/orthocipher/orthocipher/app/internal/worker"

func init() { serveWork = worker.Serve }
