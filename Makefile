GOLANGCI_LINT_VERSION := v2.15.0
# Outside go.mod, so that the linter's dependencies never move the app's.
GOLANGCI_LINT := .tools/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint

.PHONY: test race lint generate check-generated build bench chromium

# The JavaScript's unit tests, the Go tests and the browser tests.
test: node_modules chromium
	npm test
	go test -count=1 -timeout 20m ./...

# The server that the tests of cmd/web start is built with the race detector too, so the slow browser tests are left out.
race:
	go test -count=1 -timeout 40m -race ./cmd/... ./internal/... ./web/...

lint: node_modules $(GOLANGCI_LINT)
	go vet ./...
	$(GOLANGCI_LINT) run ./...
	npm run lint
	npm run typecheck

generate: node_modules
	go tool templ fmt web/templates
	go tool templ generate -path web/templates
	npm run vendor
	npm run types

# Fails if generating changes anything, committed or not.
check-generated: node_modules
	@before=$$(find web -type f | sort | xargs cksum) && $(MAKE) --no-print-directory generate && \
	test "$$before" = "$$(find web -type f | sort | xargs cksum)" || \
	{ echo "The generated files were out of date. Commit what 'make generate' writes."; git status --short web; exit 1; }
	go mod tidy -diff

build:
	CGO_ENABLED=0 go build -trimpath -o zonereach ./cmd/web

# Takes some minutes, and wants an idle machine. docs/performance.md says what each measures.
bench:
	go test -run '^$$' -bench . -benchtime 1x -timeout 30m -p 1 ./...

chromium:
	@sh scripts/chromium.sh

node_modules: package.json package-lock.json scripts/openapi/package.json
	@command -v npm >/dev/null || { echo "The browser tests and the linters need Node.js 20 or later, with npm. Install it, and run this again."; exit 1; }
	npm ci --no-audit --no-fund
	@touch node_modules

$(GOLANGCI_LINT):
	GOBIN=$(abspath $(dir $@)) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
