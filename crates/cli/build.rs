//! Links the system's PARI statically where that works, which makes PARI a tenth faster and start-up
//! shorter. The libraries cannot do the same: `libpari.a` cannot go into a shared object.

use std::path::{Path, PathBuf};
use std::process::Command;

const PROBE: &str = "#include <pari/pari.h>\nint main(void) { pari_init(1 << 20, 0); return 0; }\n";

fn static_pari(scratch: &Path) -> Option<PathBuf> {
    let found = Command::new("cc").arg("-print-file-name=libpari.a").output().ok()?;
    let archive = PathBuf::from(String::from_utf8(found.stdout).ok()?.trim());
    let source = scratch.join("probe.c");
    std::fs::write(&source, PROBE).ok()?;
    let mut link = Command::new("cc");
    link.args(["-fPIE", "-pie"])
        .args([&source, &archive])
        .args(["-lgmp", "-lm", "-o"])
        .arg(scratch.join("probe"));
    link.output().ok()?.status.success().then_some(archive)
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_native = std::env::var_os("HOST") == std::env::var_os("TARGET");
    let archive =
        std::env::var_os("OUT_DIR").filter(|_| is_native).and_then(|scratch| static_pari(scratch.as_ref()));
    if let Some(directory) = archive.as_deref().and_then(Path::parent) {
        println!("cargo::rustc-link-search=native={}", directory.display());
        println!("cargo::rustc-link-lib=static=pari");
        println!("cargo::rustc-link-lib=gmp");
    }
}
