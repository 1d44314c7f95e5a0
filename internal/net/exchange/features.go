package exchange

// features are what an end can do beyond the first release, which sends none. An end
// states them on each channel, ahead of its first receipt.
type features struct {
	pieces  int // how many pieces of a file it takes unacknowledged
	folders bool
}

const (
	// releasedPieces is what every end takes. To more, the first release ends the connection.
	releasedPieces = 16

	// maxPieces bounds the memory for a file at either end, and fills a window of maxInFlight.
	maxPieces   = 280
	maxInFlight = 16 << 20
)

const takesFolders = 1 << 0

func featuresMessage() []byte { return numbersMessage(msgFeatures, maxPieces, takesFolders) }

// parseFeatures ignores numbers and flags that a later release may add.
func parseFeatures(body []byte) features {
	numbers := append(parseNumbers(body), 0, 0)
	return features{
		pieces:  int(min(max(numbers[0], releasedPieces), maxPieces)),
		folders: numbers[1]&takesFolders != 0,
	}
}
