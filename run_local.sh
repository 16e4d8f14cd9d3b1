#!/usr/bin/env bash
# Usage: ./run_local.sh [INPUT [OUTPUT]] [flags of `aethelflow run`]
#
# Runs the job on this machine, in an environment that it makes for itself. INPUT defaults to the
# bundled samples/everyday, and OUTPUT to out/sample for those trees and to out/run for any others.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/scripts/environment.sh"

paths=()
for flag in --input --output; do
  if [[ $# -gt 0 && $1 != -* ]]; then
    paths+=("$flag" "$1")
    shift
  fi
done
set -- ${paths[@]+"${paths[@]}"} "$@"

if has_flag --input "$@"; then
  has_flag --output "$@" || set -- "$@" --output out/run
else
  corpus=$root/samples/everyday
  set -- "$@" --input "${corpus#"$PWD"/}"
  if ! has_flag --output "$@"; then
    set -- "$@" --output out/sample
    has_flag --resume "$@" || set -- "$@" --overwrite
  fi
fi

case " $* " in
  *gs://*) environment gcp ;;
  *) environment ;;
esac
exec aethelflow run "$@"
