package main

import (
	"fmt"
	"log"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
)

func Example() {
	key, err := cipher.ParseKey("p=89 t=2 r=5")
	if err != nil {
		log.Fatal(err)
	}
	alphabet, _ := cipher.NewAlphabet(key.Field(), "") // code points
	message, _ := alphabet.Encode("COVID-19")
	encrypted, _ := key.Encrypt(message)
	fmt.Println(encrypted[:4])

	found, _ := attack.KnownBlock(message, encrypted, nil)
	fmt.Println(found.Candidates[0].Key)
	// Output:
	// [56 26 58 77]
	// p=89 t=2 r=5
}

func read(t *testing.T, name string) string {
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheReadmeHasTheExample(t *testing.T) {
	body := regexp.MustCompile(`(?s)func Example\(\) \{(\n.*?\n)\}`).FindStringSubmatch(read(t, "example_test.go"))[1]
	if !strings.Contains(read(t, "README.md"), "```go"+strings.ReplaceAll(body, "\n\t", "\n")+"```") {
		t.Error("the README's example differs from the one that runs")
	}
}
