#!/bin/sh
# Runs a command with RT set to a Windows build under Wine:  tests/wine.sh out/rt.exe COMMAND...
set -eu
work=$(mktemp -d)
trap 'wineserver -k || true; rm -rf "$work"' EXIT
export WINEPREFIX="$work/prefix" WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
# Wine stays quiet, except when it cannot lay out memory: that would look like rt's own exit 1.
export WINEDEBUG=-all,err+virtual
export RT="$work/rt" RT_WINDOWS=1
printf '#!/bin/sh\nexec wine "%s" "$@"\n' "$(realpath "$1")" >"$RT"
chmod +x "$RT"
shift
mkdir "$WINEPREFIX"
wineserver -p
# Wine's own services start here, so that they do not hold a test's pipes open.
wineboot --init >/dev/null 2>&1 </dev/null
"$@"
