// Count writes the table of letter triples that package hillattack embeds. It reads English on standard input, and
// keeps only the letters A to Z, as a Hill message does. docs/mathematics.md names the text.
//
// It passes over the lines that start with a tab or a percent sign, which in a fortune file name an author or
// part two entries.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"
	"strings"
)

func main() {
	var counts [26 * 26 * 26]int
	triple, letters := 0, 0
	lines := bufio.NewScanner(os.Stdin)
	for lines.Scan() {
		line := strings.ToUpper(lines.Text())
		if strings.HasPrefix(line, "\t") || strings.HasPrefix(line, "%") {
			continue
		}
		for _, c := range line {
			if c < 'A' || c > 'Z' {
				continue
			}
			triple = (triple*26 + int(c-'A')) % len(counts)
			letters++
			if letters >= 3 {
				counts[triple]++
			}
		}
	}
	if err := lines.Err(); err != nil {
		log.Fatal(err)
	}
	for pair := range 26 * 26 {
		row := fmt.Sprint(counts[26*pair : 26*(pair+1)])
		fmt.Printf("%c%c %s\n", 'A'+pair/26, 'A'+pair%26, strings.Trim(row, "[]"))
	}
}
