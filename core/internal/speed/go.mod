module github.com/orthocipher/orthocipher/core/internal/speed

go 1.26.0

require (
	github.com/klauspost/reedsolomon v1.14.2
	github.com/orthocipher/orthocipher v0.0.0
)

require (
	github.com/klauspost/cpuid/v2 v2.3.0 // indirect
	golang.org/x/sys v0.51.0 // indirect
)

replace github.com/orthocipher/orthocipher => ../../..
