package e2e

import "testing"

// A box of one line would run a pasted table's rows together, and its index would be taken for data.
func TestBreakKeepsTheRowsOfAKnownBlock(t *testing.T) {
	tab := open(t, serve(t)+"break/")
	tab.fill("Known text", "i,m\n1,3\n2,1\n3,4\n4,1\n5,5\n6,2\n7,2")
	tab.fill("Ciphertext", "7-element Vector{Int64}:\n6\n3\n0\n6\n4\n1\n6")
	tab.waitText("The known plaintext: skipped column 1, which numbers the rows")
	tab.waitText("Dividing mod 7 gives r = 3")
}
