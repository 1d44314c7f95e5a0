//go:build !js

package main

import (
	"crypto/subtle"
	"fmt"

	"github.com/klauspost/reedsolomon"
)

// yardsticks sets the transform beside reedsolomon. That library is given its data
// in its own layout, a shard for each position in the block, at no charge.
func yardsticks(bare work) {
	var fastest work
	shard := 0
	best := 0.0
	for _, size := range []int{512, 1024, 4096, 16384} {
		w := tiled(size)
		if rate := rates(w)[0]; rate > best {
			fastest, shard, best = w, size, rate
		}
	}
	compare(fmt.Sprintf("GF(256) transform / reedsolomon, %d B shards", shard), bare, fastest, 20)
}

// tiled applies W as four 128×128 tiles, since an encoder takes 256 shards in all.
func tiled(blocks int) work {
	w := denseMatrix()
	var tiles [2][2]reedsolomon.Encoder
	for n := range 4 {
		rows := make([][]byte, 128)
		for i := range rows {
			rows[i] = w[n/2*128+i][n%2*128:][:128]
		}
		tiles[n/2][n%2] = must(reedsolomon.New(128, 128,
			reedsolomon.WithCustomMatrix(rows), reedsolomon.WithMaxGoroutines(1)))
	}
	src := randomBytes(256 * blocks)
	in := reedsolomon.AllocAligned(256, blocks)
	out := reedsolomon.AllocAligned(256, blocks)
	partial := reedsolomon.AllocAligned(128, blocks)
	for n, b := range src {
		in[n%256][n/256] = b
	}
	shards := make([][]byte, 0, 256)
	apply := func() int {
		for row, pair := range tiles {
			half := out[row*128:][:128]
			must(0, pair[0].Encode(append(append(shards, in[:128]...), half...)))
			must(0, pair[1].Encode(append(append(shards, in[128:]...), partial...)))
			for i := range half {
				subtle.XORBytes(half[i], half[i], partial[i])
			}
		}
		return len(src)
	}
	apply()
	got := make([]byte, len(src))
	for n := range got {
		got[n] = out[n%256][n/256]
	}
	agree(got, src)
	return apply
}
