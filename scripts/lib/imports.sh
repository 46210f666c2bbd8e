# Checks of what a Windows file imports. Source it after windows.sh.
# shellcheck shell=bash

ALLOWED_IMPORTS=scripts/lib/add-in-imports.txt
# The DLLs that frn.exe may use, each a part of Windows 10 and later.
WINDOWS_DLLS='(advapi32|bcrypt|bcryptprimitives|kernel32|msvcrt|ntdll|user32|userenv|ws2_32|api-ms-win-core-.*)\.dll'

# imports WIDTH FILE: prints a line for each imported function, with its DLL first.
imports() {
    mingw "$1" objdump -p "$2" | awk '
        /DLL Name:/ { dll = tolower($3) }
        NF == 0 { dll = "" }
        dll && $1 ~ /^[0-9a-f]+$/ { print dll, $NF }' | LC_ALL=C sort -u | grep . || die "cannot read the imports of $2"
}

# check_add_in_imports WIDTH FILE: the list holds nothing that opens a socket or starts a program.
check_add_in_imports() {
    local found unlisted
    found=$(imports "$1" "$2") || exit
    if unlisted=$(grep -Evxf "$ALLOWED_IMPORTS" <<<"$found"); then
        die "$2 imports functions that are not in $ALLOWED_IMPORTS:"$'\n'"$unlisted"
    fi
}

# check_dlls WIDTH FILE: a program that needs a DLL which Windows lacks does not start.
check_dlls() {
    local found foreign
    found=$(imports "$1" "$2") || exit
    if foreign=$(cut -d' ' -f1 <<<"$found" | uniq | grep -Evx "$WINDOWS_DLLS"); then
        die "$2 imports what is not known to be part of Windows: ${foreign//$'\n'/ }"
    fi
}
