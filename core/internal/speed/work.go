package main

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/kernel"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// frame is about how many symbols the container transforms at a time.
const frame = 1 << 16

func key(q int) *cipher.Key { return must(cipher.ParseKey(fmt.Sprintf("q=%d t=11 r=7", q))) }

func formula(q int) kernel.Formula {
	k := key(q)
	return kernel.Formula{Field: k.Field(), Z: must(matrix.Z(k.Field(), k.T())), A: k.R(), B: 1}
}

func kernelFor(q int) kernel.Kernel { return kernel.New(formula(q)) }

func randomBytes(n int) []byte {
	b := make([]byte, n)
	must(rand.NewChaCha8([32]byte{}).Read(b))
	return b
}

func byteTransform(k kernel.ByteKernel) work {
	src := randomBytes(frame)
	dst := make([]byte, frame)
	return func() int {
		for range 16 {
			k.ApplyBytes(dst, src)
		}
		return 16 * frame
	}
}

func transform(q int) work {
	k := kernelFor(q)
	symbols := make([]field.Elem, max(1, frame/q)*q)
	for i := range symbols {
		symbols[i] = field.Elem(rand.IntN(q))
	}
	return func() int {
		for range 8 {
			k.Apply(symbols)
		}
		return 8 * len(symbols)
	}
}

// agree stops the run unless a yardstick gave what the transform gives.
func agree(got, src []byte) {
	want := make([]byte, len(src))
	kernelFor(256).(kernel.ByteKernel).ApplyBytes(want, src)
	if !bytes.Equal(got, want) {
		panic("a yardstick computes another product")
	}
}

func denseMatrix() (rows [256][256]byte) {
	k := key(256)
	w := must(matrix.W(k.Field(), k.T(), k.R()))
	for n := range 256 * 256 {
		rows[n/256][n%256] = byte(w.At(n/256, n%256))
	}
	return rows
}

const pipelineBytes = 16 << 20

func encrypt(dst io.Writer, k *cipher.Key, chunk []byte, total int) {
	w := must(cipher.NewWriter(dst, k, cipher.Options{}))
	for range total / len(chunk) {
		must(w.Write(chunk))
	}
	must(0, w.Close())
}

func encrypting(q int) work {
	k := key(q)
	chunk := randomBytes(1 << 20)
	return func() int {
		encrypt(io.Discard, k, chunk, pipelineBytes)
		return pipelineBytes
	}
}

func decrypting(q int) work {
	k := key(q)
	var container bytes.Buffer
	encrypt(&container, k, randomBytes(1<<20), pipelineBytes)
	buf := make([]byte, frame)
	return func() int {
		r := must(cipher.NewReader(bytes.NewReader(container.Bytes()), k))
		return int(must(io.CopyBuffer(struct{ io.Writer }{io.Discard}, r, buf)))
	}
}

// scaling streams 100 MiB ten times, for the mean, and then 1,000 MiB once.
func scaling() {
	k := key(256)
	chunk := randomBytes(1 << 20)
	measure := func(total, runs int) (seconds, allocated float64) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		start := time.Now()
		for range runs {
			encrypt(io.Discard, k, chunk, total)
		}
		seconds = time.Since(start).Seconds() / float64(runs)
		runtime.ReadMemStats(&after)
		return seconds, float64(after.TotalAlloc-before.TotalAlloc) / float64(runs)
	}
	measure(1<<20, 1) // builds the key's tables
	smallTime, smallMemory := measure(100<<20, 10)
	largeTime, largeMemory := measure(1000<<20, 1)
	fmt.Printf("%-46s time %.2f, memory %.2f (%.0f KB)  target 11 and 1: %s\n", "10x the input / 1x",
		largeTime/smallTime, largeMemory/smallMemory, largeMemory/1e3,
		outcome(largeTime <= 11*smallTime && largeMemory < 1.01*smallMemory))
}
