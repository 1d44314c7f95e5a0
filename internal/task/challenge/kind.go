// Package challenge sets problems on the paper's cipher and on Hill's, and marks the answers.
// It has no network and no view: a class room and homework both use it.
//
// A [Draft] says what to set. Its [Deck] deals each seat a [Variant], which is a [Question]
// and its answers. A question holds only what its student may see.
package challenge

import "slices"

// MaxOrder is the order of the largest field of a challenge: the largest in which every key can be tried.
const MaxOrder = 257

// A Kind is what a challenge gives, and what it asks for.
type Kind int

// The kinds. The first three are for a teacher's own message, and the first release stored their numbers.
const (
	GivenKey Kind = iota
	KnownBlock
	CiphertextOnly

	Decrypt
	FindKey
	Forge
	Restore
	SharedKey
	HillEncrypt
	HillDecrypt
	HillKey
)

// The kinds that deal each seat its own variant.
var (
	ByHand     = []Kind{Decrypt, FindKey}
	HillByHand = []Kind{HillEncrypt, HillDecrypt, HillKey}
	WithTools  = []Kind{Forge, Restore, SharedKey}
	Presets    = slices.Concat(ByHand, HillByHand, WithTools)
)

// A recipe is all that differs between kinds.
type recipe struct {
	name, title string // the name is for files and links
	shape       shape

	// deal draws a variant, and the things in it that no other seat should have. It gives
	// none of those if the draw is degenerate.
	deal func(*dice) (v Variant, own []string)
	card func(Question) Card
	work func(Variant) []Line
}

const (
	decryptTitle = "Decrypt with the key"
	findKeyTitle = "Find the key from a known block"
)

func (k Kind) recipe() recipe {
	switch k {
	case GivenKey:
		return recipe{"given-key", decryptTitle, shape{key: true, ciphertexts: 1}, nil, givenKeyCard, workDecrypt}
	case KnownBlock:
		return recipe{"known-block", findKeyTitle, shape{known: 1, ciphertexts: 1},
			nil, knownBlockCard, workKnownBlock}
	case CiphertextOnly:
		return recipe{"ciphertext-only", "Ciphertext only", shape{ciphertexts: 1},
			nil, ciphertextOnlyCard, workSearch}
	case Decrypt:
		return recipe{"decrypt", decryptTitle, shape{key: true, ciphertexts: 1},
			dealDecrypt, decryptCard, workDecrypt}
	case FindKey:
		return recipe{"find-key", findKeyTitle, shape{known: 1, ciphertexts: 1},
			dealFindKey, findKeyCard, workFindKey}
	case Forge:
		return recipe{"forge", "Forge one symbol", shape{known: 2, ciphertexts: 3}, dealForge, forgeCard, workForge}
	case Restore:
		return recipe{"restore", "Restore a damaged block", shape{key: true, ciphertexts: 1},
			dealRestore, restoreCard, workRestore}
	case SharedKey:
		return recipe{"shared-key", "Which two share a key?", shape{ciphertexts: parcels},
			dealSharedKey, sharedKeyCard, workSharedKey}
	case HillEncrypt:
		return recipe{"hill-encrypt", "Hill: encrypt", shape{hill: true, key: true, known: 1},
			dealHillEncrypt, hillEncryptCard, workHillEncrypt}
	case HillDecrypt:
		return recipe{"hill-decrypt", "Hill: decrypt", shape{hill: true, key: true, ciphertexts: 1},
			dealHillDecrypt, hillDecryptCard, workHillDecrypt}
	case HillKey:
		return recipe{"hill-key", "Hill: find the key", shape{hill: true, known: 1, ciphertexts: 1},
			dealHillKey, hillKeyCard, workHillKey}
	}
	panic("challenge: no such kind")
}

// String returns the kind's title.
func (k Kind) String() string { return k.recipe().title }

// Manner says how a challenge of the kind is meant to be solved, or that the class shares its answer.
func (k Kind) Manner(shared bool) string {
	switch {
	case shared:
		return "the same for all"
	case slices.Contains(WithTools, k):
		return "with the tools"
	}
	return "by hand"
}

// Describe returns the kind's title and its manner.
func (k Kind) Describe(shared bool) string { return k.String() + " (" + k.Manner(shared) + ")" }

func parseKind(name string) (k Kind, ok bool) {
	for k = range HillKey + 1 {
		if k.recipe().name == name {
			return k, true
		}
	}
	return 0, false
}
