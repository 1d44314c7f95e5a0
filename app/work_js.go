//go:build !pageonly

package main

import "github.com/orthocipher/orthocipher/app/internal/job/worker"

func init() { serveWork = worker.Serve }
