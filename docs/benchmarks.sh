#!/usr/bin/env bash
# Reruns the benchmarks behind performance.md: all of them, or those of the packages that are named.
# Those that read third-party files are skipped unless WORLDSMITH_DATA holds them.
set -euo pipefail
cd "$(dirname "$0")/.."
export CGO_ENABLED=0

[ $# -gt 0 ] || set -- ./...
go test -p 1 -run '^$' -bench . -benchmem -cpu 1,2 -timeout 0 "$@" | grep -v 'no test files'
