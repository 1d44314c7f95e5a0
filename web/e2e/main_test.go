package e2e

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// lanHost is this machine under a name that browsers do not take for a secure
// context, as they would not a classroom server's.
const lanHost = "classroom.test"

var (
	binary string
	chrome context.Context
)

func TestMain(m *testing.M) {
	if err := run(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(m *testing.M) error {
	binary, _ = filepath.Abs("../../orthocipher")
	if _, err := os.Stat(binary); err != nil {
		return fmt.Errorf("%w; run make build", err)
	}
	var closeBrowser func()
	var err error
	chrome, closeBrowser, err = startChrome()
	if err != nil {
		return err
	}
	defer closeBrowser()
	if code := m.Run(); code != 0 {
		return fmt.Errorf("exit status %d", code)
	}
	return nil
}

// startChrome leaves the back/forward cache on, as users have it.
func startChrome(more ...chromedp.ExecAllocatorOption) (context.Context, func(), error) {
	path, err := exec.Command("../../.ci/need", "--path", "chromium").Output()
	if err != nil {
		return nil, nil, fmt.Errorf("no Chrome or Chromium (%w); run make test, or set CHROME", err)
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(strings.TrimSpace(string(path))), chromedp.DisableGPU, chromedp.WindowSize(1280, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-proxy-server", true), chromedp.Flag("host-resolver-rules", "MAP "+lanHost+" 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), append(options, more...)...)
	browser, closeBrowser := chromedp.NewContext(allocator)
	return browser, func() { closeBrowser(); stop() }, chromedp.Do(browser)
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// A process is a running command, and the first line that it printed.
type process struct {
	*exec.Cmd
	firstLine string
	stderr    transcript
}

// A transcript can be read while a process writes it.
type transcript struct {
	mu   sync.Mutex
	text strings.Builder
}

func (t *transcript) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.Write(p)
}

func (t *transcript) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.String()
}

func (p *process) waitNote(tb testing.TB, text string) {
	tb.Helper()
	for deadline := time.Now().Add(patience); !strings.Contains(p.stderr.String(), text); {
		if time.Now().After(deadline) {
			tb.Fatalf("%v never said %q:\n%s", p.Args, text, &p.stderr)
		}
		time.Sleep(20 * time.Millisecond)
	}
}

// background starts a command, and does not wait for it to print anything.
func background(tb testing.TB, args ...string) *process {
	tb.Helper()
	return inBackground(tb, exec.Command(binary, args...))
}

func inBackground(tb testing.TB, cmd *exec.Cmd) *process {
	tb.Helper()
	p := &process{Cmd: cmd}
	p.Stderr = &p.stderr
	check(tb, p.Start())
	tb.Cleanup(func() {
		_ = p.Process.Kill()
		_ = p.Wait()
	})
	return p
}

func start(tb testing.TB, args ...string) *process {
	tb.Helper()
	return startCommand(tb, exec.Command(binary, args...))
}

func startCommand(tb testing.TB, cmd *exec.Cmd) *process {
	tb.Helper()
	p := &process{Cmd: cmd}
	p.Stderr = &p.stderr
	out, err := p.StdoutPipe()
	check(tb, err)
	check(tb, p.Start())
	tb.Cleanup(func() {
		_ = p.Process.Kill()
		_ = p.Wait()
	})
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		_ = p.Wait()
		tb.Fatalf("%v: %s", err, &p.stderr)
	}
	p.firstLine = strings.TrimSpace(line)
	return p
}

// url returns the address that the process printed.
func (p *process) url() string { return p.firstLine[strings.Index(p.firstLine, "http"):] }

func serve(tb testing.TB, flags ...string) string {
	tb.Helper()
	return start(tb, append([]string{"serve", "--addr", "127.0.0.1:0"}, flags...)...).url()
}

func onLAN(url string) string { return strings.Replace(url, "127.0.0.1", lanHost, 1) }

// command runs the built command to its end, and returns its output.
func command(tb testing.TB, input string, args ...string) string {
	tb.Helper()
	cmd := exec.Command(binary, args...)
	var stderr bytes.Buffer
	cmd.Stdin = strings.NewReader(input)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		tb.Fatalf("%v: %v: %s", args, err, &stderr)
	}
	return string(out)
}

func TestServeBindsLoopbackAndStopsCleanly(t *testing.T) {
	p := start(t, "serve")
	if !strings.HasPrefix(p.url(), "http://127.0.0.1:") {
		t.Errorf("printed %q", p.firstLine)
	}
	open(t, p.url())
	check(t, p.Process.Signal(syscall.SIGTERM))
	check(t, p.Wait())
}
