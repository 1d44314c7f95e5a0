package cipher_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/internal/container"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
)

func encrypt(k *cipher.Key, plain []byte, opts cipher.Options) []byte {
	var out bytes.Buffer
	w := must(cipher.NewWriter(&out, k, opts))
	must(w.Write(plain))
	must(0, w.Close())
	return out.Bytes()
}

func decrypt(k *cipher.Key, data []byte) ([]byte, error) {
	r, err := cipher.NewReader(bytes.NewReader(data), k)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

func keyOfOrder(q int) *cipher.Key { return key(fmt.Sprintf("q=%d t=%d r=3", q, (q-2)/2)) }

func TestBytesComeBackExactly(t *testing.T) {
	for _, q := range fieldtest.Kinds {
		k := keyOfOrder(q)
		layout := container.NewLayout(q)
		inputs := [][]byte{nil, []byte("a  "), {0, 0, 0}, []byte("\r"), bytes.Repeat([]byte{0xFF}, 300)}
		const preamble = 10
		for _, edge := range []int{layout.Plain.Bits(q) / 8, layout.Capacity, 2 * layout.Capacity} {
			for n := max(edge-preamble-1, 0); n <= edge-preamble+1; n++ {
				inputs = append(inputs, fieldtest.Bytes(n, 1))
			}
		}
		for _, plain := range inputs {
			if got, err := decrypt(k, encrypt(k, plain, cipher.Options{})); err != nil || !bytes.Equal(got, plain) {
				t.Fatalf("GF(%d), %d bytes: %v", q, len(plain), err)
			}
		}
	}
}

func TestStreamingInAnyPieces(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := keyIn([]int{4, 27, 89, 256, 257}).Draw(t, "key")
		opts := cipher.Options{Armor: rapid.Bool().Draw(t, "armor"), Parcel: rapid.Bool().Draw(t, "parcel")}
		var plain []byte
		var out bytes.Buffer
		w := must(cipher.NewWriter(&out, k, opts))
		for i, size := range rapid.SliceOfN(rapid.IntRange(0, 70000), 0, 3).Draw(t, "writes") {
			piece := fieldtest.Bytes(size, byte(i))
			plain = append(plain, piece...)
			must(w.Write(piece))
		}
		must(0, w.Close())
		if !bytes.Equal(out.Bytes(), encrypt(k, plain, opts)) {
			t.Fatal("the container depends on how it was written")
		}
		r := must(cipher.NewReader(iotest.DataErrReader(iotest.HalfReader(&out)), k))
		if got := must(io.ReadAll(iotest.HalfReader(r))); !bytes.Equal(got, plain) || r.Parcel() != opts.Parcel {
			t.Fatal("wrong plaintext")
		}
	})
}

func TestOverheadInEveryField(t *testing.T) {
	for _, q := range fieldtest.Orders(4, 65537) {
		l := container.NewLayout(q)
		if ratio := float64(l.BodySize(l.Capacity)+12) / float64(l.Capacity); ratio > 1.025 {
			t.Fatalf("GF(%d): a frame is %.4f times its plaintext", q, ratio)
		}
	}
}

func TestEveryChangedBitAndCut(t *testing.T) {
	for _, q := range []int{7, 89, 256} {
		for _, parcel := range []bool{false, true} {
			k := keyOfOrder(q)
			data := encrypt(k, []byte("attack at dawn"), cipher.Options{Parcel: parcel})
			for bit := range 8 * len(data) {
				changed := slices.Clone(data)
				changed[bit/8] ^= 1 << (bit % 8)
				if _, err := decrypt(k, changed); !errors.Is(err, cipher.ErrDamaged) {
					t.Fatalf("GF(%d), bit %d: %v", q, bit, err)
				}
			}
			for n := range data {
				if _, err := decrypt(k, data[:n]); !errors.Is(err, cipher.ErrTruncated) {
					t.Fatalf("GF(%d), cut to %d: %v", q, n, err)
				}
			}
		}
	}
}

func TestRearrangedFrames(t *testing.T) {
	k := keyOfOrder(256)
	plain := fieldtest.Bytes(200000, 1)
	data := encrypt(k, plain, cipher.Options{})
	const size = 65536 + 12
	head, frames := data[:28], data[28:]
	a, b, c, end := frames[:size], frames[size:][:size], frames[2*size:][:size], frames[3*size:]
	for name, c := range map[string]struct {
		data []byte
		want error
	}{
		"swapped":  {slices.Concat(head, a, c, b, end), cipher.ErrDamaged},
		"dropped":  {slices.Concat(head, a, c, end), cipher.ErrDamaged},
		"doubled":  {slices.Concat(head, a, b, b, c, end), cipher.ErrDamaged},
		"extended": {slices.Concat(data, []byte{0}), cipher.ErrDamaged},
		"no end":   {slices.Concat(head, a, b, c), cipher.ErrTruncated},
	} {
		if got, err := decrypt(k, c.data); !errors.Is(err, c.want) || !bytes.HasPrefix(plain, got) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestEveryWrongKey(t *testing.T) {
	for _, right := range []string{"p=3 t=1 r=1 P=x^2+1", "p=3 t=3 r=5 P=x^2+2x+2"} {
		data := encrypt(key(right), nil, cipher.Options{})
		for n := range 3 * 3 * 8 {
			k := key(fmt.Sprintf("p=3 t=%d r=%d P=%d", 1+n%3, 1+n/9, []int{10, 14, 17}[n/3%3]))
			if _, err := decrypt(k, data); errors.Is(err, cipher.ErrWrongKey) == (k.String() == right) {
				t.Errorf("%v for %s: %v", k, right, err)
			}
		}
	}
}

func TestWhatCannotOpen(t *testing.T) {
	k := keyOfOrder(89)
	plain := encrypt(k, nil, cipher.Options{})
	parcel := encrypt(k, nil, cipher.Options{Parcel: true})
	for _, c := range []struct {
		key  *cipher.Key
		data []byte
		want error
	}{
		{nil, plain, cipher.ErrNoKey},
		{keyOfOrder(97), plain, cipher.ErrWrongKey},
		{key("89 1 1"), parcel, cipher.ErrWrongKey},
		{k, []byte("56 26 58"), cipher.ErrNotContainer},
		{k, []byte("\x89ORTHOC\x02 a format that is yet to come"), cipher.ErrVersion},
	} {
		if _, err := decrypt(c.key, c.data); !errors.Is(err, c.want) {
			t.Errorf("got %v, want %v", err, c.want)
		}
	}
	failing := io.MultiReader(bytes.NewReader(plain[:40]), iotest.ErrReader(os.ErrClosed))
	if _, err := cipher.NewReader(failing, k); !errors.Is(err, os.ErrClosed) {
		t.Errorf("a failed read gives %v", err)
	}
}

func TestNames(t *testing.T) {
	k := keyOfOrder(256)
	for stored, want := range map[string]string{
		"résumé [2] (final) 👩‍🔬.pdf": "résumé [2] (final) 👩‍🔬.pdf",
		".profile":                   ".profile", "10:30 <b>.txt": "10:30 <b>.txt",
		"../../etc/passwd": "passwd", `C:\Users\a.txt`: "a.txt", "C:a.txt": "C_a.txt",
		"..": "", "a/": "", "a\x00\x1b\n\xff.txt": "a____.txt", "a\u202etxt.exe": "a_txt.exe",
	} {
		data := encrypt(k, []byte("x"), cipher.Options{Name: stored})
		if got := must(cipher.NewReader(bytes.NewReader(data), k)).Name(); got != want {
			t.Errorf("%q comes back as %q", stored, got)
		}
		if len(stored) > 4 && bytes.Contains(data, []byte(stored)) {
			t.Errorf("%q is in the clear", stored)
		}
	}
	_, err := cipher.NewWriter(io.Discard, k, cipher.Options{Name: strings.Repeat("a", 1025)})
	wantError(t, err, "at most 1024")
}

func FuzzReader(f *testing.F) {
	for _, opts := range []cipher.Options{{Parcel: true}, {Parcel: true, Armor: true, Name: "a"}} {
		f.Add(encrypt(keyOfOrder(9), []byte("hello"), opts))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := cipher.NewReader(bytes.NewReader(data), nil)
		if err != nil {
			return
		}
		plain, err := io.ReadAll(r)
		if err != nil {
			return
		}
		parcel := encrypt(r.Key(), plain, cipher.Options{Parcel: true})
		if !bytes.Equal(must(decrypt(nil, parcel)), plain) {
			t.Fatal("what it read does not round-trip")
		}
	})
}

func ExampleNewWriter() {
	key, _ := cipher.ParseKey("q=256 t=3 r=7")
	var parcel bytes.Buffer
	w, _ := cipher.NewWriter(&parcel, key, cipher.Options{Parcel: true, Armor: true})
	_, _ = io.WriteString(w, "any bytes at all 🙂")
	_ = w.Close()

	r, _ := cipher.NewReader(&parcel, nil)
	message, _ := io.ReadAll(r)
	fmt.Printf("%v: %s\n", r.Key(), message)
	// Output: p=2 t=3 r=7 P=x^8+x^4+x^3+x^2+1: any bytes at all 🙂
}
