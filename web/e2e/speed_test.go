package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
)

func BenchmarkSpeedNative(b *testing.B) {
	cmd := exec.Command("go", "-C", "../../core/internal/speed", "run", ".")
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	check(b, cmd.Run())
	b.ReportMetric(0, "ns/op")
}

func BenchmarkSpeedChromium(b *testing.B) {
	fmt.Println(printedBy(b, "core/internal/speed"))
	b.ReportMetric(0, "ns/op")
}
