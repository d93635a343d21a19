#!/bin/sh
# Scores your source file, or solution.rs, subtask by subtask. Try: scripts/check.sh --help
self=$(readlink -f -- "$0" 2>/dev/null) || self=$0
exec "$(dirname -- "$self")/catfish" check "$@"
