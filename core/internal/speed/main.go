// Speed measures the transform and the container beside their yardsticks, and
// prints each ratio with its target. It runs natively and as WebAssembly; make
// bench runs both. docs/performance.md gives the method.
package main

import (
	"fmt"
	"runtime"
	"time"

	"github.com/orthocipher/orthocipher/core/internal/kernel"
)

// A work processes some symbols each time it is called, and says how many.
type work func() int

const (
	rounds    = 7
	roundTime = 60 * time.Millisecond
)

// rates returns the best rate of each work, in millions a second, over rounds in
// which they take turns.
func rates(works ...work) []float64 {
	best := make([]float64, len(works))
	for range rounds {
		for i, w := range works {
			done := 0
			start := time.Now()
			for time.Since(start) < roundTime {
				done += w()
			}
			best[i] = max(best[i], float64(done)/time.Since(start).Seconds()/1e6)
		}
	}
	return best
}

func compare(name string, ours, beside work, target float64) {
	r := rates(ours, beside)
	verdict := ""
	if target > 0 {
		verdict = fmt.Sprintf("target %g: %s", target, outcome(r[0]/r[1] >= target))
	}
	fmt.Printf("%-46s %7.1f / %7.1f M/s = %7.3f  %s\n", name, r[0], r[1], r[0]/r[1], verdict)
}

func outcome(met bool) string {
	if met {
		return "met"
	}
	return "MISSED"
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func main() {
	runtime.GOMAXPROCS(1)
	fmt.Printf("%s/%s, %s\n", runtime.GOOS, runtime.GOARCH, runtime.Version())
	yardsticks(byteTransform(kernelFor(256).(kernel.ByteKernel)))
	bare := byteTransform(kernel.NewWords(formula(256)))
	for _, c := range []struct {
		q      int
		target float64
	}{{89, 0.25}, {257, 0.25}, {65521, 0.25}, {243, 0.125}, {65536, 0.125}, {59049, 0}} {
		compare(fmt.Sprintf("GF(%d) transform / word kernel", c.q), transform(c.q), bare, c.target)
	}
	compare("GF(256) pipeline, encrypt / word kernel", encrypting(256), bare, 0.5)
	compare("GF(256) pipeline, decrypt / word kernel", decrypting(256), bare, 0.5)
	for _, q := range []int{89, 65521} {
		compare(fmt.Sprintf("GF(%d) bytes pipeline / GF(256) pipeline", q), encrypting(q), encrypting(256), 0)
	}
	scaling()
}
