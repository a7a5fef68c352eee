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
  echo "$3: the same $(wc -c <"$1") bytes"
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

# check_experiments COMMAND SITE. Runs a sweep and a plan on an embedded silo, and holds the files against those of Linux x64.
# The paths are relative, so that they mean the same to Windows.
check_experiments() {
  local out
  out=$(realpath --relative-to . "$scratch")
  linux run k8s/example/sweep.yaml --out "$out/sweep-linux" >/dev/null
  "$1" run k8s/example/sweep.yaml --out "$out/sweep-other" >/dev/null
  for file in results.csv results.parquet summary.json report.html; do
    same_bytes "$out"/sweep-{linux,other}/"$file" "The sweep's $file"
  done

  linux plan "$2" --out "$out/plan-linux" >/dev/null
  "$1" plan "$2" --out "$out/plan-other" >/dev/null
  python3 tests/Platforms/same_plan.py "$out"/plan-{linux,other}/cells.csv
}
