//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A block lies in Y0 to Y7 from its load to its store, so dst may be src.
// Y8 to Y11 hold sums, Y12 is scratch, and Y13 to Y15 are constants.
#define NIBBLE Y13
#define LOW Y14
#define HIGH Y15

// ADD_MASKED adds to sum those elements of in, the block's part at an offset, whose z has a bit.
#define ADD_MASKED(bit, offset, in, sum) \
	VPAND (avx2_masks+256*bit+offset)(AX), in, Y12; \
	VPXOR Y12, sum, sum

// MASKED_SUM leaves in sum 32 elements that add up to B_bit.
#define MASKED_SUM(bit, sum) \
	VPAND (avx2_masks+256*bit)(AX), Y0, sum; \
	ADD_MASKED(bit, 32, Y1, sum);  \
	ADD_MASKED(bit, 64, Y2, sum);  \
	ADD_MASKED(bit, 96, Y3, sum);  \
	ADD_MASKED(bit, 128, Y4, sum); \
	ADD_MASKED(bit, 160, Y5, sum); \
	ADD_MASKED(bit, 192, Y6, sum); \
	ADD_MASKED(bit, 224, Y7, sum)

// MERGE halves the sums in a and in b, and interleaves them in a. After merging by bytes, then
// by pairs and then by fours, byte k of each 64-bit word is a part of B_k.
#define MERGE(unpackLow, unpackHigh, a, b) \
	unpackHigh b, a, Y12; \
	unpackLow  b, a, a;   \
	VPXOR      Y12, a, a

// PAIR leaves in a the merged parts of two masked sums.
#define PAIR(bitA, bitB, a, b) \
	MASKED_SUM(bitA, a); \
	MASKED_SUM(bitB, b); \
	MERGE(VPUNPCKLBW, VPUNPCKHBW, a, b)

// FOLD adds the four words of Y8 into a general register.
#define FOLD(out) \
	VEXTRACTI128 $1, Y8, X12;    \
	VPXOR        X12, X8, X8;    \
	VPSHUFD      $0x4E, X8, X12; \
	VPXOR        X12, X8, X8;    \
	VMOVQ        X8, out

// WEIGH takes B_bit from the low byte of R8, and adds b·x^bit·B_bit to R9.
#define WEIGH(bit) \
	MOVBLZX R8, R10; \
	SHRQ    $8, R8;  \
	MOVBLZX (avx2_weights+256*bit)(AX)(R10*1), R10; \
	XORL    R10, R9

// STORE writes a·m + b·S0·z + b·S1 for the 32 elements m of in. The row is at BX, and b·S1 fills Y8.
#define STORE(offset, in) \
	VPSRLW  $4, in, Y12;        \
	VPAND   NIBBLE, in, in;     \
	VPAND   NIBBLE, Y12, Y12;   \
	VPSHUFB in, LOW, in;        \
	VPSHUFB Y12, HIGH, Y12;     \
	VPXOR   offset(BX), in, in; \
	VPXOR   Y12, in, in;        \
	VPXOR   Y8, in, in;         \
	VMOVDQU in, offset(DI)

// func blocksAVX2(k *avx2, dst, src *byte, count int)
TEXT ·blocksAVX2(SB), NOSPLIT, $0-32
	MOVQ k+0(FP), AX
	MOVQ dst+8(FP), DI
	MOVQ src+16(FP), SI
	MOVQ count+24(FP), CX

	MOVL           $0x0F, BX
	VMOVD          BX, X13
	VPBROADCASTB   X13, NIBBLE
	VBROADCASTI128 avx2_low(AX), LOW
	VBROADCASTI128 avx2_high(AX), HIGH

block:
	VMOVDQU 0(SI), Y0
	VMOVDQU 32(SI), Y1
	VMOVDQU 64(SI), Y2
	VMOVDQU 96(SI), Y3
	VMOVDQU 128(SI), Y4
	VMOVDQU 160(SI), Y5
	VMOVDQU 192(SI), Y6
	VMOVDQU 224(SI), Y7

	// S0 is the sum of all the elements, and picks the row.
	VPXOR   Y0, Y1, Y8
	VPXOR   Y2, Y3, Y9
	VPXOR   Y4, Y5, Y10
	VPXOR   Y6, Y7, Y11
	VPXOR   Y9, Y8, Y8
	VPXOR   Y11, Y10, Y10
	VPXOR   Y10, Y8, Y8
	FOLD(BX)
	MOVQ    BX, DX
	SHRQ    $32, DX
	XORL    DX, BX
	MOVL    BX, DX
	SHRL    $16, DX
	XORL    DX, BX
	MOVL    BX, DX
	SHLL    $8, DX
	XORL    DX, BX
	ANDL    $0xFF00, BX // 256·S0
	LEAQ    avx2_rows(AX)(BX*1), BX

	// B_0 to B_7 become the bytes of R8.
	PAIR(0, 1, Y8, Y9)
	PAIR(2, 3, Y9, Y10)
	MERGE(VPUNPCKLWD, VPUNPCKHWD, Y8, Y9)
	PAIR(4, 5, Y9, Y10)
	PAIR(6, 7, Y10, Y11)
	MERGE(VPUNPCKLWD, VPUNPCKHWD, Y9, Y10)
	MERGE(VPUNPCKLDQ, VPUNPCKHDQ, Y8, Y9)
	FOLD(R8)

	// b·S1 = Σ b·x^k·B_k.
	XORL R9, R9
	WEIGH(0)
	WEIGH(1)
	WEIGH(2)
	WEIGH(3)
	WEIGH(4)
	WEIGH(5)
	WEIGH(6)
	WEIGH(7)
	VMOVD        R9, X8
	VPBROADCASTB X8, Y8

	STORE(0, Y0)
	STORE(32, Y1)
	STORE(64, Y2)
	STORE(96, Y3)
	STORE(128, Y4)
	STORE(160, Y5)
	STORE(192, Y6)
	STORE(224, Y7)

	ADDQ $256, SI
	ADDQ $256, DI
	DECQ CX
	JNZ  block

	VZEROUPPER
	RET
