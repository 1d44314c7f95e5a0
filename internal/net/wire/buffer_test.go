package wire

import (
	"bytes"
	"errors"
	"io"
	"testing"
	"testing/iotest"
)

func TestAMessageKeepsItsBytesAndLittleMoreMemory(t *testing.T) {
	var held, want [][]byte
	for i, size := range []int{0, 1, 1000, MaxMessage / 2, MaxMessage/2 + 2, MaxMessage} {
		sent := bytes.Repeat([]byte{byte(i)}, size)
		message, err := ReadMessage(iotest.HalfReader(bytes.NewReader(sent)))
		if err != nil || cap(message) > 2*size+16 {
			t.Errorf("%d bytes take %d: %v", size, cap(message), err)
		}
		held = append(held, message)
		want = append(want, sent)
	}
	for i := range held {
		if !bytes.Equal(held[i], want[i]) {
			t.Errorf("a later message overwrote number %d", i)
		}
	}
}

func TestAMessageThatIsTooLongOrCutShortIsRefused(t *testing.T) {
	if _, err := ReadMessage(bytes.NewReader(make([]byte, MaxMessage+1))); !errors.Is(err, CloseMalformed) {
		t.Errorf("too long: %v", err)
	}
	if _, err := ReadMessage(iotest.ErrReader(io.ErrUnexpectedEOF)); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("cut short: %v", err)
	}
}
