package exchange

import (
	"bytes"
	"reflect"
	"testing"
)

func FuzzMessages(f *testing.F) {
	f.Add(receipt{nextText: 1, offset: 1 << 40, lastFailed: true}.append(nil))
	f.Add(append(piece{number: 1, offset: 2, size: -1, last: true}.head(msgFile)[1:], "data"...))
	f.Fuzz(func(t *testing.T, b []byte) {
		if r := parseReceipt(b); r.valid && parseReceipt(r.append(nil)) != r {
			t.Fatalf("receipt %+v does not read back", r)
		}
		if p, ok := parsePiece(b); ok {
			message := append(p.head(msgText), p.data...)
			again, _ := parsePiece(message[1:])
			if !reflect.DeepEqual(again, p) || !bytes.Equal(message[1:25], b[:24]) {
				t.Fatalf("piece %+v does not read back", p)
			}
		}
	})
}
