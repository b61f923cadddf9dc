//! Why a request has no answer.

/// Why a request has no answer. The message names the cause.
///
/// ```
/// use monogenic::{Error, Options, Polynomial, solve};
/// let reducible = Polynomial::pure_quintic(32);
/// assert!(matches!(solve(&reducible, &Options::default()), Err(Error::Reducible(_))));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polynomial or the options are malformed, or ask for what is not supported.
    #[error("{0}")]
    Input(String),
    /// The polynomial is reducible, so it defines no field.
    #[error("{0}")]
    Reducible(String),
    /// A limit on size or memory ran out.
    #[error("{0}")]
    Limit(String),
    /// PARI failed, or a step could not be proved. Nothing is claimed.
    #[error("{0}")]
    Failure(String),
}
