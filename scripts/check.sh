#!/bin/sh
# Scores solution.rs, or any program, subtask by subtask. Try: scripts/check.sh --help
exec "$(dirname -- "$0")/catfish" check "$@"
