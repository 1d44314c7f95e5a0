package exchange

import (
	"bytes"
	"testing"
)

func FuzzMessages(f *testing.F) {
	f.Add(receipt{nextText: 1, offset: 1 << 40, lastFailed: true}.append(nil))
	f.Add(piece{1, 2, -1, true, []byte("data")}.message(msgFile)[1:])
	f.Fuzz(func(t *testing.T, b []byte) {
		if r := parseReceipt(b); r.valid && parseReceipt(r.append(nil)) != r {
			t.Fatalf("receipt %+v does not read back", r)
		}
		if p, ok := parsePiece(b); ok {
			message := p.message(msgText)
			again, _ := parsePiece(message[1:])
			if !bytes.Equal(again.message(msgText), message) || !bytes.Equal(message[1:25], b[:24]) {
				t.Fatalf("piece %+v does not read back", p)
			}
		}
	})
}
