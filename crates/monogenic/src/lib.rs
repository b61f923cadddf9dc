//! Finds every generator of a power integral basis of a number field, and proves that there
//! are no more.
//!
//! [`solve`] takes a [`Polynomial`] and [`Options`], and returns a [`Solution`] whose
//! [`Completeness`] says how strong it is. [`verify`] checks a solution's certificate without PARI.
//!
//! ```
//! use monogenic::{Completeness, Options, solve, verify};
//!
//! let mut options = Options::default();
//! options.certificate = true;
//! let solution = solve(&"x^3 - x - 1".parse()?, &options)?;
//! assert_eq!((solution.generators.len(), solution.completeness), (5, Completeness::Proved));
//!
//! let certificate = solution.certificate.expect("it was asked for");
//! assert!(verify(certificate.as_bytes())?.claim.contains("These 5 elements"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`solve_monitored`] lets another thread watch or stop a run. Any thread may call any function, but
//! PARI serves one call at a time, so to solve many fields at once, use processes.
//!
//! Later releases may add fields and variants to these types. The wording of messages is not stable.

mod descent;
mod error;
mod field;
mod gp;
mod lattice;
mod monitor;
mod obstruction;
mod options;
mod polynomial;
mod reduction;
mod run;
mod sieve;
mod solution;
mod solve;
mod threads;
mod units;

pub use error::Error;
pub use monitor::{Monitor, Progress};
pub use monogenic_check::{MAX_CERTIFICATE_BYTES, Rejection, Statement, verify};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use options::{Method, Options, Order};
pub use polynomial::Polynomial;
pub use solution::{Completeness, Generator, Solution, Stage};
pub use solve::{solve, solve_monitored};
