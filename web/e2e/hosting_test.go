package e2e

import (
	"cmp"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/orthocipher/orthocipher/web"
)

// A habit is what a host does when it is asked for a file. It may set headers, and
// returns the file to send, or "" to refuse.
type habit func(h http.Header, file string) string

func asItIs(_ http.Header, file string) string { return file }

var commonTypes = map[string]string{
	".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml",
}

// crudeHost serves dir under a sub-path. It compresses nothing, never redirects, and
// knows only the commonest types, unless its habit says otherwise.
func crudeHost(t *testing.T, dir string, habit habit) string {
	send := func(w http.ResponseWriter, r *http.Request) {
		file := filepath.Join(dir, filepath.Clean("/"+r.URL.Path))
		if filepath.Ext(r.URL.Path) == "" {
			file = filepath.Join(file, "index.html")
		}
		w.Header().Set("Content-Type", cmp.Or(commonTypes[filepath.Ext(file)], "text/plain"))
		data, err := os.ReadFile(habit(w.Header(), file))
		if err != nil {
			http.NotFound(w, r)
			return
		}
		_, _ = w.Write(data)
	}
	server := httptest.NewServer(http.StripPrefix("/~school/a b", http.HandlerFunc(send)))
	t.Cleanup(server.Close)
	return server.URL + "/~school/a%20b"
}

// wantLicences fetches what the footer links to.
func (t *tab) wantLicences() {
	t.Helper()
	notices := eval[string](t, `fetch(button("Third-party licences").href).then((response) => response.text())`)
	if !strings.Contains(notices, "The Go Authors") || !strings.Contains(notices, "filippo.io/age") {
		t.Errorf("the licences are %.200q", notices)
	}
}

func TestStaticSite(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "site")
	command(t, "", "site", dir)
	command(t, "", "site", "--relay", serve(t, "--allow-origin=*"), dir)
	site := crudeHost(t, dir, asItIs)
	person(t, site).breakExample()
	teacher := person(t, site+"/class").waitInstalled()
	teacher.wantLicences()
	student := person(t, site+"/class/index.html").joinClass(teacher.openClass(), "remote")
	student.waitText("You are in the class")
	student.click("Exchange")
	person(t, student.startExchange()).join()

	tab := newTab(t)
	tab.do(chromedp.Navigate("file://" + dir + "/learn/index.html"))
	tab.waitText("Browsers do not run this app from a file on disk")

	out, err := exec.Command(binary, "site", filepath.Dir(dir)).CombinedOutput()
	if err == nil || !strings.Contains(string(out), "--force") {
		t.Errorf("among other files: %v: %s", err, out)
	}
}

func TestAStaticHostMayHaveTheBrowserUnpackThePrograms(t *testing.T) {
	dir := t.TempDir()
	command(t, "", "site", dir)
	for coding, suffix := range map[string]string{"gzip": ".gz", "br": ".br"} {
		site := crudeHost(t, dir, func(h http.Header, file string) string {
			if !strings.Contains(file, ".wasm.") {
				return file
			}
			h.Set("Content-Encoding", coding)
			return strings.TrimSuffix(file, filepath.Ext(file)) + suffix
		})
		person(t, site+"/").breakExample()
	}
}

// Firefox can unpack Brotli for a script, and Chromium cannot. Each host refuses one of
// the two forms, so the page and its offline copy must manage with the other.
func TestAStaticSiteNeedsOnlyOneFormOfThePrograms(t *testing.T) {
	dir := t.TempDir()
	command(t, "", "site", dir)
	f := visitor{t, startFirefox(t)}
	for _, refused := range []string{".gz", ".br"} {
		var down atomic.Bool // but for sw.js, without which the offline copy removes itself
		site := crudeHost(t, dir, func(_ http.Header, file string) string {
			if down.Load() && filepath.Base(file) != "sw.js" || filepath.Ext(file) == refused {
				return ""
			}
			return file
		})
		f.load(site + "/")
		f.wait(`navigator.serviceWorker.controller`)
		down.Store(true)
		f.load(site + "/break/")
		f.enter("Paper's example", "")
		f.waitText("p=89 t=2 r=5")
	}
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	check(t, listener.Close())
	return listener.Addr().String()
}

func waitListening(t *testing.T, address string) {
	for deadline := time.Now().Add(patience); ; time.Sleep(50 * time.Millisecond) {
		conn, err := net.Dial("tcp", address)
		if err == nil {
			check(t, conn.Close())
			return
		}
		if time.Now().After(deadline) {
			t.Fatal(err)
		}
	}
}

func tool(t *testing.T, name string) string {
	path, err := exec.Command("../../.ci/need", "--path", name).Output()
	if err != nil {
		t.Fatalf("no %s (%v); run make test", name, err)
	}
	return strings.TrimSpace(string(path))
}

// The configuration is the manual's own.
func TestBehindNginxUnderASubPath(t *testing.T) {
	manual, err := os.ReadFile("../../docs/hosting.md")
	check(t, err)
	location := string(regexp.MustCompile("(?s)```nginx\n(.*?)```").FindSubmatch(manual)[1])
	location = strings.ReplaceAll(location, "http://127.0.0.1:8080/", serve(t, "--trusted-proxy=127.0.0.1"))
	dir := t.TempDir()
	address := freeAddress(t)
	config := fmt.Sprintf(`daemon off; master_process off; pid nginx.pid; events {}
		http { access_log off; client_body_temp_path t; proxy_temp_path t;
		fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
		server { listen %s; %s } }`, address, location)
	check(t, os.WriteFile(filepath.Join(dir, "nginx.conf"), []byte(config), 0o600))
	nginx := exec.Command(tool(t, "nginx"), "-p", dir, "-c", "nginx.conf", "-e", "stderr")
	nginx.Stderr = os.Stderr
	check(t, nginx.Start())
	t.Cleanup(func() {
		_ = nginx.Process.Kill()
		_ = nginx.Wait()
	})
	waitListening(t, address)

	teacher := person(t, "http://"+address+"/cipher/class").waitInstalled()
	student := person(t, onLAN("http://"+address+"/cipher"))
	student.click("Class")
	student.joinClass(teacher.openClass(), "proxied").waitText("You are in the class")
	teacher.waitText("/cipher/class")
	student.breakExample()
}

func TestAnotherProgramCanServeTheApp(t *testing.T) {
	handler, err := web.Handler()
	check(t, err)
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	person(t, server.URL).breakExample()
}
