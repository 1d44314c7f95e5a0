# Building needs Go and make. The tests also need a browser; see the README.

GO ?= go
PREFIX ?= /usr/local
VERSION := $(shell git describe --tags --always --dirty 2>/dev/null)
MODULE := github.com/orthocipher/orthocipher
GOROOT_DIR = $(shell $(GO) env GOROOT)

# Inlining costs download size, so the app has it only where the loops are hot.
HOT := $(MODULE)/internal/kernel $(MODULE)/internal/armor $(MODULE)/core/internal/radix $(MODULE)/core/field \
	$(MODULE)/core/matrix encoding/... hash/... internal/... math/bits golang.org/x/crypto/... runtime
SMALL := -gcflags=all=-l $(foreach package,$(HOT),-gcflags=$(package)=)

.PHONY: run build app install test bench speed-wasm lint fuzz clean

run: build
	./orthocipher serve $(ARGS)

# wasm_exec.js must come from the Go that builds the app.
app:
	install -m 644 "$(GOROOT_DIR)/lib/wasm/wasm_exec.js" wasm_exec.js
	install -m 644 wasm_exec.js web/built/wasm_exec.js
	@echo "Building the WebAssembly app"
	@GOOS=js GOARCH=wasm $(GO) build -trimpath -ldflags='-s -w' $(SMALL) -o web/built/app.wasm ./app
	$(GO) run ./app web/built

build: app
	$(GO) build -trimpath -ldflags='-X $(MODULE)/internal/cli.version=$(VERSION)' -o orthocipher .

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 orthocipher "$(DESTDIR)$(PREFIX)/bin/orthocipher"

# go_js_wasm_exec passes the environment to the test, and allows only a small one.
test: build
	.ci/need chromium node age gp
	$(GO) test ./...
	GOOS=js GOARCH=wasm $(GO) test -exec='env -i "PATH=$(dir $(shell command -v node)):/usr/bin:/bin" "$(GOROOT_DIR)/lib/wasm/go_js_wasm_exec"' ./core/... ./internal/kernel
	cd web/e2e && $(GO) test -count=1 ./...

bench: build
	.ci/need chromium
	cd web/e2e && $(GO) test -run='^$$' -bench='$(or $(BENCH),.)' -benchtime=1x -timeout=20m ./...

# The speed program, with the product compiled as it is in the app.
speed-wasm:
	cd web/e2e && GOOS=js GOARCH=wasm $(GO) build $(SMALL) -gcflags=./speed= -o "$(OUT)" ./speed

lint:
	GO='$(GO)' .ci/lint

# make test runs each fuzz target on its seeds. This searches for new inputs.
fuzz:
	@for package in $$($(GO) list ./...); do \
		for target in $$($(GO) test -list='^Fuzz' $$package | grep '^Fuzz'); do \
			$(GO) test -run='^$$' -fuzz="^$$target$$" -fuzztime=$(or $(FUZZTIME),200000x) $$package || exit 1; \
		done; \
	done

clean:
	rm -rf orthocipher wasm_exec.js web/built/*
