# Building needs Go and make. The tests also need a browser; see the README.

GO ?= go
PREFIX ?= /usr/local
VERSION := $(shell git describe --tags --always --dirty 2>/dev/null)
MODULE := github.com/orthocipher/orthocipher
GOROOT_DIR = $(shell $(GO) env GOROOT)

# One set of flags for every step, so that each package is compiled once.
export GOFLAGS += -trimpath
export CGO_ENABLED := 0

DIST ?= dist
TARGETS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

.PHONY: run build app install dist check test bench lint fuzz clean

run: build
	./orthocipher serve $(ARGS)

# wasm_exec.js must come from the Go that builds the app. QUICK=1 compresses the app lightly, to save time.
# GOAMD64 is fixed because higher levels round differently, which could change Brotli's choices.
app:
	install -m 644 "$(GOROOT_DIR)/lib/wasm/wasm_exec.js" wasm_exec.js
	@echo "Building the WebAssembly app"
	rm -rf web/built/*
	ORTHOCIPHER_QUICK='$(QUICK)' GOAMD64=v1 $(GO) run ./app web/built

build: app
	$(GO) build -ldflags='-X $(MODULE)/cli.version=$(VERSION)' -o orthocipher .

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 orthocipher "$(DESTDIR)$(PREFIX)/bin/orthocipher"

dist test bench: override QUICK :=

dist: app
	$(GO) run ./internal/site/dist "$(DIST)" "$(or $(VERSION),devel)" $(TARGETS)

# The tests that need only Go. Those that compare with other programs have the build tag "peers".
check:
	$(GO) vet -tags=peers ./...
	GOOS=js GOARCH=wasm $(GO) vet ./app/... ./core/...
	$(GO) test ./...

# go_js_wasm_exec passes the environment to the test, and allows only a small one.
WASM_EXEC = env -i "PATH=$(dir $(shell command -v node)):/usr/bin:/bin" "$(GOROOT_DIR)/lib/wasm/go_js_wasm_exec"

# Repeats that would take minutes are left out: the attacks' trials as WebAssembly, where they have no
# code of their own, and the class room's simulated slow links under the race detector.
WASM_PACKAGES = $(shell $(GO) list ./core/... | grep -v 'attack$$')
SLOW_LINKS = NarrowLink|Crawl|FarAway|LongRoundTrips

test: build .ci/node_modules
	.ci/need chromium firefox-esr nginx age gp gcc git unzip WebKitWebDriver Xvfb
	$(GO) test -tags=peers ./...
	CGO_ENABLED=1 $(GO) test -race -skip='$(SLOW_LINKS)' ./web/relay ./internal/net/classroom
	GOOS=js GOARCH=wasm $(GO) test -exec='$(WASM_EXEC)' $(WASM_PACKAGES)
	cd web/e2e && CGO_ENABLED=1 $(GO) test -count=1 -race ./scale && $(GO) test -count=1 -timeout=20m .

.ci/node_modules: .ci/package-lock.json
	.ci/need node npm
	npm ci --prefix .ci --no-audit --no-fund
	touch $@

# What the benchmarks compare sealing with. It is never shipped.
.ci/peers/bundle.js: .ci/peers/package-lock.json .ci/peers/worker.js web/static/input.js
	.ci/need node npm
	npm ci --prefix .ci/peers --no-audit --no-fund --ignore-scripts
	.ci/peers/node_modules/.bin/esbuild .ci/peers/worker.js --bundle --format=esm --outfile=$@

bench: build .ci/peers/bundle.js
	.ci/need chromium age
	cd web/e2e && $(GO) test -run='^$$' -bench='$(or $(BENCH),.)' -benchtime=1x -p=1 -timeout=60m ./...

lint: .ci/node_modules
	GO='$(GO)' .ci/lint

# make test runs each fuzz target on its seeds. This searches for new inputs.
fuzz:
	@for package in $$($(GO) list ./...); do \
		for target in $$($(GO) test -list='^Fuzz' $$package | grep '^Fuzz'); do \
			$(GO) test -run='^$$' -fuzz="^$$target$$" -fuzztime=$(or $(FUZZTIME),200000x) $$package || exit 1; \
		done; \
	done

clean:
	rm -rf orthocipher wasm_exec.js web/built/* dist
