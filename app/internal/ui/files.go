package ui

// A Span is part of a blob.
type Span struct {
	Blob         Blob
	Offset, Size int64
}

// A Directory is a folder that the user has let the page write in. Its methods block, so they
// are not for the UI goroutine. Paths have slashes.
type Directory interface {
	// Names lists what is in it.
	Names() ([]string, error)

	MakeFolder(path string) error

	// WriteFile refuses to replace a file that holds anything.
	WriteFile(path string, contents Span) error
}
