package web

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestBuildWithoutTheApp(t *testing.T) {
	_, err := filesIn(fstest.MapFS{"built/.keep": {}})
	if err == nil || !strings.Contains(err.Error(), "make") {
		t.Error(err)
	}
}
