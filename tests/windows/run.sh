#!/bin/sh
# Runs the Windows build under Wine, setting up whatever is missing. Arguments go to pytest.
set -eu
cd "$(dirname "$0")/../.."
. tests/environment.sh

# Kept between runs: Wine, the downloads and the compiled kernels.
export COLUMNLIB_WINE="${COLUMNLIB_WINE:-/var/tmp/columnlib-windows}"
log=$(mktemp)
echo "Setting up Wine in $COLUMNLIB_WINE; the first time takes a few minutes."
status=0
timeout 15m sh tests/windows/setup.sh "$COLUMNLIB_WINE" >"$log" 2>&1 || status=$?
if [ "$status" -ne 0 ]; then
    [ "$status" -ne 124 ] || echo "the set-up took more than 15 minutes" >>"$log"
    tail -n 20 "$log" | sed '$d'
    echo "================================================================================"
    echo "THE WINDOWS SUITE WAS SKIPPED: $(tail -n 1 "$log")."
    echo "Nothing was tested on Windows in this run."
    echo "================================================================================"
    rm "$log"
    exit 0
fi
rm "$log"

# The namespaces take the mounts, and every Windows process, away with them.
exec flock "$COLUMNLIB_WINE/lock" timeout --foreground --signal KILL 60m \
    unshare --mount --pid --kill-child --mount-proc sh -ec '
        mount -t proc proc "$COLUMNLIB_WINE/root/proc"
        mount --rbind /dev "$COLUMNLIB_WINE/root/dev"
        mount --rbind /sys "$COLUMNLIB_WINE/root/sys"
        .venv/bin/pytest -q -o testpaths=tests/windows "$@"' sh "$@"
