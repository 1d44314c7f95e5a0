package cli

import (
	"reflect"
	"testing"

	"github.com/alecthomas/kong"
)

// Every string of every command is tried, so a new path flag cannot be forgotten.
func TestEveryStringKeepsItsBytes(t *testing.T) {
	const latin1 = "caf\xe9"
	parser := newParser()
	tried := 0
	must(t, kong.Visit(parser.Model, func(node kong.Visitable, next kong.Next) error {
		value, ok := node.(*kong.Value)
		if !ok {
			return next(nil)
		}
		kind := value.Target.Type()
		if kind.Kind() == reflect.Pointer || kind.Kind() == reflect.Slice {
			kind = kind.Elem()
		}
		if kind.Kind() != reflect.String {
			return next(nil)
		}
		tried++
		must(t, value.Parse(kong.Scan(latin1), value.Target))
		got := reflect.Indirect(value.Target)
		if got.Kind() == reflect.Slice {
			got = got.Index(0)
		}
		if got.String() != latin1 {
			t.Errorf("%s: got %q", value.Name, got.String())
		}
		return next(nil)
	}))
	if tried == 0 {
		t.Error("no string was found")
	}
}

func TestListsKeepTheirBytes(t *testing.T) {
	type arguments struct {
		List  []string
		Paths []string `arg:""`
	}
	var got arguments
	args := []string{"--list", "\xe9,é\\,\xff", "--list=c", "--", "a,\xe9", "-\xff"}
	_, err := kong.Must(&got, exactStrings()).Parse(args)
	must(t, err)
	want := arguments{List: []string{"\xe9", "é,\xff", "c"}, Paths: []string{"a,\xe9", "-\xff"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAFlagNeedsItsValue(t *testing.T) {
	for _, args := range [][]string{{"decrypt", "-o"}, {"decrypt", "--key"}, {"serve", "--allow-origin"}} {
		if _, err := newParser().Parse(args); err == nil {
			t.Errorf("%q was accepted", args)
		}
	}
}
