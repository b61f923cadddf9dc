//! The library's own rate: solves the fields in a file, one on each line, on one thread, and prints the seconds.
//!
//! Run with `FIELDS=file cargo bench -p monogenic --bench table`.

use monogenic::{Options, Polynomial, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Ok(path) = std::env::var("FIELDS") else { return Ok(()) };
    let fields: Vec<Polynomial> =
        std::fs::read_to_string(path)?.lines().map(str::parse).collect::<Result<_, _>>()?;
    let mut options = Options::default();
    options.threads = 1;
    let start = std::time::Instant::now();
    for field in &fields {
        solve(field, &options)?;
    }
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}
