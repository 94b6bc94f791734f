#!/usr/bin/env bash
# Fails if the working tree breaks the Go API or drops a flag of a commit in .ci/releases.
set -euo pipefail
cd "$(dirname "$0")/.."

version=v0.0.0-20261211212107-2c960c75c82f
apidiff=${CYPHERKIT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/cypherkit}/apidiff-$version/apidiff
[ -x "$apidiff" ] || GOBIN=$(dirname "$apidiff") go install "golang.org/x/exp/cmd/apidiff@$version"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# describe writes the API of the module in the current folder to $1.api, and each
# command's flags to $1.flags.
describe() {
	local command
	"$apidiff" -m -w "$1.api" "$(go list -m)"
	go build -buildvcs=false -o "$1.bin" ./cmd/cypherkit
	for command in $("$1.bin" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p'); do
		"$1.bin" "$command" --help | sed -n "s/^  \(-., \|    \)\{0,1\}\(--[][a-z-]*\).*/$command \2/p"
	done | sort >"$1.flags"
	[ -s "$1.flags" ]
}

describe "$work/now"
status=0
while read -r release; do
	if ! git cat-file -e "$release^{commit}"; then
		echo "compatible.sh: this clone lacks the release $release; try git fetch --unshallow" >&2
		exit 2
	fi
	mkdir "$work/$release"
	git archive "$release" | tar -x -C "$work/$release"
	(cd "$work/$release" && describe "$work/$release")
	breaks=$(
		"$apidiff" -m -incompatible "$work/$release.api" "$work/now.api" 2>"$work/log" || cat "$work/log" - <<<"apidiff failed"
		comm -23 "$work/$release.flags" "$work/now.flags" | sed 's/.*/- cypherkit &: removed/'
	)
	if [ -n "$breaks" ]; then
		printf 'This breaks programs written against %s:\n%s\n' "$release" "$breaks"
		status=1
	else
		echo "compatible with $release: its Go API, and its $(wc -l <"$work/$release.flags") flags"
	fi
done <.ci/releases
exit $status
