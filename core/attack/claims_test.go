package attack_test

import (
	"slices"
	"testing"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// These are the exceptions that docs/security.md names.
func TestOneKnownBlockCanLeaveSeveralKeys(t *testing.T) {
	for _, c := range []struct {
		key   string
		plain []field.Elem
		keys  int
	}{
		{"p=7 t=1 r=3", []field.Elem{1, 2, 3, 4, 5, 6, 0}, 2},       // S0 = 0 leaves t open
		{"q=9 t=1 r=1", []field.Elem{1, 0, 0, 0, 0, 0, 0, 0, 0}, 3}, // no product here depends on P
		{"p=7 t=2 r=3", []field.Elem{3, 1, 4, 1, 5, 2, 2}, 1},
	} {
		key := must(cipher.ParseKey(c.key))
		r := must(attack.KnownBlock(c.plain, must(key.Encrypt(c.plain)), nil))
		if len(r.Candidates) != c.keys || r.Convincing != (c.keys == 1) || !has(r, key) {
			t.Errorf("%v: %v", key, r.Steps)
		}
	}
}

func TestFewKeysAreAllListed(t *testing.T) {
	for q, want := range map[int]int{4: 3, 5: 4, 6: 0, 7: 12, 8: 42, 9: 72, 11: 40, 13: 60, 16: 0, 17: 0} {
		keys := attack.FewKeys(q)
		if len(keys) != want {
			t.Fatalf("GF(%d) has %d keys listed, want %d", q, len(keys), want)
		}
		if want == 0 {
			continue
		}
		block := make([]field.Elem, q)
		copy(block, []field.Elem{3, 1, 2, 1})
		r := must(attack.Text{Order: q, Symbols: block}.Break(nil))
		if slices.ContainsFunc(keys, func(k *cipher.Key) bool { return !has(r, k) }) {
			t.Errorf("GF(%d): only %d candidates", q, len(r.Candidates))
		}
	}
}
