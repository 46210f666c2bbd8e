//! Gives a Windows build its version resource, which Explorer shows under Properties > Details.

use std::env;

use winresource::{VersionInfo, WindowsResource};

/// `VFT_DLL` in the Windows SDK.
const FILE_TYPE_DLL: u64 = 2;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_CFG_WINDOWS").is_none() {
        return;
    }
    // The add-in works without the resource, so a missing resource compiler is only a warning here.
    // scripts/build-xll refuses to release such a file.
    if let Err(error) = version_resource().compile() {
        println!("cargo::warning=no version resource, which needs windres (GNU) or rc.exe (MSVC): {error}");
    }
}

/// The version numbers come from Cargo.toml.
fn version_resource() -> WindowsResource {
    let mut resource = WindowsResource::new();
    resource
        .set("ProductName", "Floater")
        .set("FileDescription", "Floater: floating rate notes and South African bonds")
        .set("LegalCopyright", "Copyright The Floater authors. MIT OR Apache-2.0.");
    // With the command line on, frn.exe takes the same resource.
    if env::var_os("CARGO_FEATURE_CLI").is_none() {
        resource.set_version_info(VersionInfo::FILETYPE, FILE_TYPE_DLL);
    }
    resource
}
