# What the Windows scripts share. Source it from the repository's root. WIDTH is always 64 or 32.
# shellcheck shell=bash

WIDTHS=(64 32)
HOST_CRATE=tests/windows-host
# Apart from the native build, because the compiler may be a different one.
WINDOWS_TARGET_DIR=$PWD/target/windows
# This profile has fat LTO, which leaves the standard library's unused socket and process code out of the
# add-in. The test host takes it too, so that one build of the standard library serves both.
PROFILE=add-in
DEBIAN_RUST_BIN=/usr/bin
DEBIAN_RUST_LIBRARY=/usr/lib/rustlib/src/rust/library

die() {
    echo "${0##*/}: $*" >&2
    exit 1
}

# architecture WIDTH
architecture() {
    case $1 in
        64) echo x86_64 ;;
        32) echo i686 ;;
        *) die "the width is 64 or 32, not '$1'" ;;
    esac
}

# rust_target WIDTH
rust_target() {
    echo "$(architecture "$1")-pc-windows-gnu"
}

# mingw WIDTH TOOL ARGUMENT...: runs one of MinGW's tools, such as gcc or objdump.
mingw() {
    "$(architecture "$1")-w64-mingw32-$2" "${@:3}"
}

# windows_output WIDTH: the folder that windows_cargo writes to.
windows_output() {
    echo "$WINDOWS_TARGET_DIR/$(rust_target "$1")/$PROFILE"
}

# True when the Rust on PATH has both Windows targets, as after `rustup target add`.
has_windows_targets() {
    local width
    for width in "${WIDTHS[@]}"; do
        [[ -d $(rustc --print target-libdir --target "$(rust_target "$width")" 2>/dev/null) ]] || return 1
    done
}

# windows_cargo WIDTH COMMAND ARGUMENT...: runs a cargo command for Windows, in $PROFILE.
windows_cargo() {
    local width=$1 command=$2
    local options=(--profile "$PROFILE" --locked --target "$(rust_target "$width")" --target-dir "$WINDOWS_TARGET_DIR")
    shift 2
    if has_windows_targets; then
        cargo "$command" "${options[@]}" "$@"
    else
        debian_cargo "$width" "$command" "${options[@]}" -Zbuild-std=std,panic_unwind "$@"
    fi
}

# debian_cargo WIDTH ARGUMENT...: Debian's cargo, set up to build the standard library from source.
debian_cargo() (
    local width=$1
    local startup=$WINDOWS_TARGET_DIR/startup$width
    shift
    export PATH=$DEBIAN_RUST_BIN:$PATH RUSTC=$DEBIAN_RUST_BIN/rustc RUSTC_BOOTSTRAP=1
    build_startup_objects "$width" "$startup"
    CARGO_ENCODED_RUSTFLAGS="-L$startup" cargo "$@"
)

# build_startup_objects WIDTH FOLDER: rustc links these two into a GNU program, and -Zbuild-std omits them.
build_startup_objects() {
    local width=$1 folder=$2 name
    mkdir -p "$folder"
    for name in rsbegin rsend; do
        "$RUSTC" --target "$(rust_target "$width")" --emit=obj -O --cap-lints allow \
            -o "$folder/$name.o" "$DEBIAN_RUST_LIBRARY/rtstartup/$name.rs"
    done
}

package_version() {
    sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q}' Cargo.toml
}
