//! Compiles the shim against the system's PARI.

fn main() {
    println!("cargo::rerun-if-changed=src/shim.c");
    if let Err(error) = cc::Build::new().file("src/shim.c").try_compile("monogenic_pari") {
        println!(
            "cargo::error=PARI 2.15 or later and a C compiler are needed. \
             On Debian or Ubuntu: apt-get install build-essential libpari-dev"
        );
        eprintln!("{error}");
    }
    println!("cargo::rustc-link-lib=pari");
}
