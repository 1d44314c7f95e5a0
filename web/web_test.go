package web

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestBuildWithoutTheApp(t *testing.T) {
	if _, err := filesIn(fstest.MapFS{"built/.keep": {}}); err == nil || !strings.Contains(err.Error(), "make") {
		t.Error(err)
	}
}
