# shellcheck shell=bash
# For .sh tests: stop at the first failing command and say which it was.
set -Eeuo pipefail
trap 'echo "${BASH_SOURCE[0]##*/}:$LINENO: failed: $BASH_COMMAND" >&2' ERR

skip() {
  echo "$1"
  exit 77
}

needs() {
  local tool
  for tool in "$@"; do command -v "$tool" >/dev/null || skip "$tool is not installed"; done
}

native_only() {
  [[ $("$TARGET_GCC" -dumpmachine) == "$(uname -m)"-* ]] || skip "needs a native compiler"
}

# fails COMMAND...: unlike `! COMMAND`, this stops the script when the command succeeds.
fails() { ! "$@"; }
