# shellcheck shell=bash
# What the platform checks share. docs/platforms.md says what they need and what they show.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

builds=$PWD/artifacts/platforms
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Publishes a self-contained wpmec for each runtime identifier. With PUBLISH=no, the last builds are used.
publish() {
  [[ ${PUBLISH:-yes} == no ]] && return
  for runtime; do
    dotnet publish Client --nologo -v quiet -r "$runtime" --self-contained -p:Portable=true -o "$builds/$runtime"
  done
}

linux() { "$builds/linux-x64/wpmec" "$@"; }

same_bytes() {
  cmp "$1" "$2" || fail "$3 differs from that of Linux x64."
  echo "$3: the same bytes ($(wc -l <"$1") lines)"
}

# Solves the reference cells with the given command, and holds the results against the expected values and Linux x64.
check_solver() {
  for table in cells devices; do
    local arguments=(solve "tests/reference/$table.csv" --scheme all --format csv)
    linux "${arguments[@]}" >"$scratch/linux.csv" 2>/dev/null
    "$@" "${arguments[@]}" >"$scratch/other.csv" 2>"$scratch/errors" || fail "$(cat "$scratch/errors")"
    python3 tests/Platforms/expected_values.py "tests/reference/$table.csv" "$scratch/other.csv"
    same_bytes "$scratch/linux.csv" "$scratch/other.csv" "The solution of $table.csv"
  done
}
