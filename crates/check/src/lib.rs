//! Everything that a proof rests on: the checks of the solver's stages, and the verifier that
//! runs them on a stored certificate.
//!
//! Each stage takes untrusted data from [`certificate`] and returns a value that can only exist if
//! the check passed. Nothing here searches, reduces a lattice or calls PARI. `docs/mathematics.md`
//! proves each step, under the section names that the modules cite.
#![forbid(unsafe_code)]

/// Returns a [`Flaw`] with this message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::Flaw(format!($($message)+)));
        }
    };
}

pub mod bound;
pub mod certificate;
pub mod descent;
pub mod field;
#[cfg(test)]
mod fixtures;
mod gram_schmidt;
pub mod obstruction;
pub mod precision;
pub mod units;
mod verify;

pub use verify::{MAX_CERTIFICATE_BYTES, Rejection, Statement, verify};

/// Why a check did not pass.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Flaw(pub String);

impl From<&str> for Flaw {
    fn from(message: &str) -> Self {
        Self(message.into())
    }
}

/// The outcome of a check.
pub type Checked<T> = Result<T, Flaw>;
