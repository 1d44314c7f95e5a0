package e2e

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// A runner makes a command.
type runner func(name string, args ...string) *exec.Cmd

// offline runs commands in one new network namespace, which has loopback alone.
func offline(b *testing.B) runner {
	holder := startCommand(b, exec.Command("unshare", "--map-root-user", "--net",
		"sh", "-c", "ip link set lo up && echo ready && exec sleep 1200"))
	devices, err := os.ReadFile(fmt.Sprintf("/proc/%d/net/dev", holder.Process.Pid))
	check(b, err)
	if strings.Count(string(devices), ":") != 1 || !strings.Contains(string(devices), "lo:") {
		b.Fatalf("the namespace has more than loopback:\n%s", devices)
	}
	enter := []string{"--target", strconv.Itoa(holder.Process.Pid), "--user", "--net", "--preserve-credentials"}
	return func(name string, args ...string) *exec.Cmd {
		return exec.Command("nsenter", slices.Concat(enter, []string{name}, args)...)
	}
}

// timed returns how many seconds a command takes.
func timed(b *testing.B, cmd *exec.Cmd) float64 {
	began := time.Now()
	if said, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %v: %s", cmd.Args, err, said)
	}
	return time.Since(began).Seconds()
}

// medians runs rivals in turn, each with an empty folder and a settled disk.
func medians(b *testing.B, rounds int, rivals ...func(dir string) float64) []float64 {
	times := make([][]float64, len(rivals))
	for range rounds {
		for i, rival := range rivals {
			dir := b.TempDir()
			syscall.Sync()
			times[i] = append(times[i], rival(dir))
		}
	}
	var middle []float64
	for _, list := range times {
		slices.Sort(list)
		middle = append(middle, list[rounds/2])
	}
	b.ReportMetric(0, "ns/op")
	return middle
}

// byCommands times receive from its start to its end, with send already waiting.
func byCommands(b *testing.B, run runner, program, relay, path string) func(dir string) float64 {
	return func(dir string) float64 {
		sender := startCommand(b, run(program, "send", "--relay", relay, path))
		seconds := timed(b, run(program, "receive", "-o", dir, sender.firstLine))
		check(b, sender.Wait())
		wantSameTree(b, filepath.Join(dir, filepath.Base(path)), path)
		return seconds
	}
}

func serveBy(b *testing.B, run runner, program string) string {
	return startCommand(b, run(program, "serve", "--addr", "127.0.0.1:0")).url()
}

const (
	crocModule = "github.com/schollz/croc/v10@v10.7.0"
	rivalSize  = 300_000_000
)

// byCroc is byCommands for croc, with a relay of its own. By default croc looks for public
// hosts, so run must be from offline.
func byCroc(b *testing.B, run runner, path string) func(dir string) float64 {
	home := b.TempDir()
	install := exec.Command("go", "install", crocModule)
	install.Env = append(os.Environ(), "GOBIN="+home)
	timed(b, install)
	croc := func(args ...string) *exec.Cmd {
		cmd := run(filepath.Join(home, "croc"), args...)
		cmd.Env = append(os.Environ(), "CROC_CONFIG_DIR="+home)
		return cmd
	}
	inBackground(b, croc("relay", "--host", "127.0.0.1"))
	return func(dir string) float64 {
		client := func(args ...string) *exec.Cmd {
			flags := []string{"--relay", "127.0.0.1:9009", "--no-compress", "--ignore-stdin", "--disable-clipboard"}
			cmd := croc(append(flags, args...)...)
			cmd.Env = append(cmd.Env, "CROC_SECRET="+filepath.Base(dir)+"-a-code-for-one-round")
			return cmd
		}
		time.Sleep(time.Second) // for the relay to listen
		sender := inBackground(b, client("send", "--no-local", path))
		sender.waitNote(b, "Code is")
		time.Sleep(2 * time.Second) // it says nothing when it has reached the relay
		seconds := timed(b, client("--yes", "--out", dir))
		check(b, sender.Wait())
		wantSameFile(b, filepath.Join(dir, filepath.Base(path)), path)
		return seconds
	}
}

func BenchmarkTransferBesideCroc(b *testing.B) {
	run := offline(b)
	old := releasedBinary(b)
	file := randomFile(b, "large", rivalSize)
	seconds := medians(b, 5,
		byCommands(b, run, binary, serveBy(b, run, binary), file),
		byCommands(b, run, old, serveBy(b, run, old), file),
		byCroc(b, run, file))
	b.ReportMetric(rivalSize/1e6/seconds[0], "MB/s")
	b.ReportMetric(rivalSize/1e6/seconds[2], "croc-MB/s")
	b.ReportMetric(seconds[1]/seconds[0], "x-released")
	b.ReportMetric(seconds[2]/seconds[0], "x-croc")
}

func BenchmarkTransferSmallFiles(b *testing.B) {
	const count, size = 10_000, 4000
	tree := manyFiles(b, count, size)
	relay := serve(b)
	copied := func(dir string) float64 { // stored as surely as receive stores them
		return timed(b, exec.Command("sh", "-c", `cp -r "$0" "$1" && sync -f "$1"`, tree, dir))
	}
	seconds := medians(b, 5,
		byCommands(b, exec.Command, binary, relay, tree),
		byCommands(b, exec.Command, binary, relay, randomFile(b, "one", count*size)),
		copied)
	b.ReportMetric(seconds[0], "s-many")
	b.ReportMetric(seconds[1], "s-one")
	b.ReportMetric(seconds[2], "s-cp")
	b.ReportMetric(seconds[0]/(3*seconds[1]+seconds[2]), "of-budget")
}

// farAway stands before a server, and gives two of its clients a round trip of 100 ms.
func farAway(b *testing.B, site string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(b, err)
	b.Cleanup(func() { check(b, listener.Close()) })
	go func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			if server, err := net.Dial("tcp", strings.Trim(strings.TrimPrefix(site, "http://"), "/")); err == nil {
				go delay(server, client)
				go delay(client, server)
			}
		}
	}()
	return "http://" + listener.Addr().String() + "/"
}

// delay copies as fast as it can, but late by one of the four legs of the round trip.
func delay(to, from net.Conn) {
	type burst struct {
		data []byte
		due  time.Time
	}
	bursts := make(chan burst, 1<<14)
	defer close(bursts)
	go func() {
		for b := range bursts {
			time.Sleep(time.Until(b.due))
			_, _ = to.Write(b.data) // the other direction finds that it is closed
		}
		_ = to.Close()
	}()
	buffer := make([]byte, 256<<10)
	for n, err := from.Read(buffer); err == nil; n, err = from.Read(buffer) {
		bursts <- burst{slices.Clone(buffer[:n]), time.Now().Add(25 * time.Millisecond)}
	}
}

func BenchmarkTransferFarCommands(b *testing.B) {
	old := releasedBinary(b)
	file := randomFile(b, "large", rivalSize)
	seconds := medians(b, 1,
		byCommands(b, exec.Command, binary, farAway(b, serve(b)), file),
		byCommands(b, exec.Command, old, farAway(b, serveBy(b, exec.Command, old)), file))
	b.ReportMetric(rivalSize/1e6/seconds[0], "MB/s")
	b.ReportMetric(seconds[1]/seconds[0], "x-released")
}

// byPages sends a file from one page to another, both on plain http, and returns the seconds
// and the larger of their WebAssembly memories. It uses two tabs of one profile, since a
// private context keeps its storage in memory.
func byPages(b *testing.B, site, file string) (seconds, memory float64) {
	const watchMemory = `{
		const instantiate = WebAssembly.instantiate;
		WebAssembly.instantiate = async (...args) => (window.instance = await instantiate(...args));
	}`
	tabs := [2]*tab{newTab(b, chromedp.WithNewWindow(true)), newTab(b, chromedp.WithNewWindow(true))}
	for _, t := range tabs {
		t.beforeLoad(watchMemory)
		call(t, network.Disable, cdp.Empty{})
	}
	tabs[1].load(tabs[0].load(onLAN(site) + "exchange/").startExchange()).join()
	syscall.Sync()
	began := time.Now()
	tabs[0].pick(file)
	for time.Since(began) < 10*time.Minute && !eval[bool](tabs[0], `/Delivered|Failed/.test(document.body.innerText)`) {
		time.Sleep(100 * time.Millisecond)
	}
	seconds = time.Since(began).Seconds()
	wantSameFile(b, tabs[1].save(filepath.Base(file)), file)
	for _, t := range tabs {
		memory = max(memory, eval[float64](t, "instance.exports.mem.buffer.byteLength"))
		t.click("Leave")
		t.click("Leave and erase")
	}
	b.ReportMetric(0, "ns/op")
	return seconds, memory
}

// sealingTime seals for a public key, which leaves out the fixed cost of scrypt.
func sealingTime(b *testing.B, file string) float64 {
	t := open(b, serve(b)+"seal/")
	t.pick(file)
	t.click("Public keys")
	t.fill("Their public keys", newKeyPair(b).recipient)
	syscall.Sync()
	milliseconds := eval[float64](t, timePage, "Lock")
	t.click("Clear everything")
	return milliseconds / 1000
}

func BenchmarkTransferPages(b *testing.B) {
	const size = 1 << 30
	file := randomFile(b, "large", size)
	sealing := sealingTime(b, file)
	seconds, memory := byPages(b, serve(b), file)
	released, _ := byPages(b, serveBy(b, exec.Command, releasedBinary(b)), file)
	b.ReportMetric(size/1e6/seconds, "MB/s")
	b.ReportMetric(memory/1e6, "wasm-MB")
	b.ReportMetric(size/1e6/sealing, "sealing-MB/s")
	b.ReportMetric(sealing/seconds, "x-sealing")
	b.ReportMetric(released/seconds, "x-released")
}

func BenchmarkTransferFarPages(b *testing.B) {
	file := randomFile(b, "large", rivalSize)
	seconds, memory := byPages(b, farAway(b, serve(b)), file)
	released, _ := byPages(b, farAway(b, serveBy(b, exec.Command, releasedBinary(b))), file)
	b.ReportMetric(rivalSize/1e6/seconds, "MB/s")
	b.ReportMetric(memory/1e6, "wasm-MB")
	b.ReportMetric(released/seconds, "x-released")
}

// manyFiles makes a folder of random files, a hundred to a subfolder.
func manyFiles(tb testing.TB, count, size int) string {
	root := filepath.Join(tb.TempDir(), "many")
	data, err := os.ReadFile(randomFile(tb, "all", int64(count*size)))
	check(tb, err)
	for i := range count {
		path := filepath.Join(root, fmt.Sprintf("%03d/%05d.dat", i/100, i))
		check(tb, os.MkdirAll(filepath.Dir(path), 0o755))
		check(tb, os.WriteFile(path, data[i*size:][:size], 0o644))
	}
	return root
}
