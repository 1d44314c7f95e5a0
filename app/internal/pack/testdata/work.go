package main

import (
	"crypto/ecdh"
	"encoding/hex"
)

func work() {
	key, _ := ecdh.P256().NewPrivateKey(append(make([]byte, 31), 1))
	println(hex.EncodeToString(key.PublicKey().Bytes()[1:9]))
}
