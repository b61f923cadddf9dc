//! Finds every generator of a power integral basis of a number field, and proves that there
//! are no more.

mod error;
mod monitor;
mod options;
mod polynomial;
mod solution;

pub use error::Error;
pub use monitor::{Monitor, Progress};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use options::{Method, Options, Order};
pub use polynomial::Polynomial;
pub use solution::{Completeness, Generator, Solution, Stage};
