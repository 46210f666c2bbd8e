# A Wine of our own, for the test scripts. Source it after windows.sh.
# shellcheck shell=bash

SECONDS_ALLOWED=300

# It neither offers to fetch Mono or Gecko, nor waits in a debugger after a crash.
export WINEPREFIX=$WINDOWS_TARGET_DIR/wine
export WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe,winemenubuilder.exe='
export WINEDEBUG=${WINEDEBUG:--all,err+module}
export LC_ALL=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY WINEARCH

# Starts Wine, and stops it when the script ends.
start_wine() {
    trap 'wineserver --kill || true' EXIT
    mkdir -p "$WINEPREFIX"
    timeout "$SECONDS_ALLOWED" wineboot --init
}

# add_missing_dll WIDTH FOLDER: Wine 8 lacks a DLL that Windows 10 has, so programs in the folder get a stand-in.
add_missing_dll() {
    mingw "$1" gcc -shared -nostdlib -Wl,--entry=0 -o "$2/bcryptprimitives.dll" "$HOST_CRATE/bcryptprimitives.def"
}
