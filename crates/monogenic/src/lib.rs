//! Finds every generator of a power integral basis of a number field, and proves that there
//! are no more.

mod descent;
mod error;
mod field;
mod gp;
mod lattice;
mod lmfdb;
mod monitor;
mod obstruction;
mod options;
mod polynomial;
mod radical;
mod reduction;
mod run;
mod sieve;
mod solution;
mod solve;
mod text;
mod threads;
mod units;

pub use error::Error;
pub use monitor::{Monitor, Progress};
pub use monogenic_check::{MAX_CERTIFICATE_BYTES, Rejection, Statement, verify};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use options::{Method, Options, Order};
pub use polynomial::Polynomial;
pub use radical::Radical;
pub use solution::{Completeness, Generator, Solution, Stage};
pub use solve::{solve, solve_monitored};
