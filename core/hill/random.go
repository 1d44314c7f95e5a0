package hill

import "math/rand/v2"

// RandomKey returns one of the keys of a size, each as likely as any other. The same source gives the same key.
func RandomKey(source rand.Source, modulus, size int) (*Key, error) {
	if err := checkShape(modulus, size); err != nil {
		return nil, err
	}
	random := rand.New(source)
	entries := make([]int, size*size)
	for {
		for i := range entries {
			entries[i] = random.IntN(modulus)
		}
		if key, err := NewKey(modulus, square(entries)); err == nil {
			return key, nil
		}
	}
}
