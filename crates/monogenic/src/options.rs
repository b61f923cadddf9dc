//! What is asked, and how.

use crate::Error;
use monogenic_check::descent::MAX_DIGITS;
use monogenic_check::field::MAX_INDEX;
use serde::{Deserialize, Serialize};

/// How the search is made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Local obstructions, then the descent. Needs no hypothesis.
    #[default]
    Auto,
    /// Gaál's sieve, for pure quintic fields and index 1. Assumes GRH unless the units are certified.
    Sieve,
    /// Local obstructions, a bound from independent units, and the descent.
    Descent,
}

/// The ring whose elements are searched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Order {
    /// The ring of integers.
    #[default]
    Maximal,
    /// Z\[t\], for a root t of a monic polynomial.
    Equation,
}

/// What is asked of [`solve`](crate::solve). The default asks for every generator, with proof.
///
/// ```
/// let mut options = monogenic::Options::default();
/// options.index = 4;
/// let solution = monogenic::solve(&monogenic::Polynomial::pure_quintic(2), &options)?;
/// assert_eq!(solution.generators.len(), 3);
/// # Ok::<(), monogenic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// How the search is made.
    pub method: Method,
    /// The index of the elements sought, at least 1.
    pub index: u64,
    /// The ring that is searched.
    pub order: Order,
    /// Search only coefficients up to 10 to this power, with no units. The answer is `bounded`.
    pub search_digits: Option<u32>,
    /// Stop at the first element or obstruction. A list that is cut short is `incomplete`.
    pub decide: bool,
    /// The number of threads; 0 takes every core.
    pub threads: usize,
    /// Fill [`Solution::certificate`](crate::Solution::certificate). Not for the sieve.
    pub certificate: bool,
    /// Attempt fields of any size, however long the factoring and the units take.
    pub no_size_limit: bool,
    /// Sieve only: prove that the units are fundamental, which removes GRH.
    pub certify_units: bool,
    /// Sieve only: the primes to sieve with; empty lets the sieve choose.
    pub primes: Vec<u64>,
    /// Sieve only: a bound on the exponents in place of the proved one. The answer is `bounded`.
    pub exponent_bound: Option<u32>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            index: 1,
            order: Order::Maximal,
            search_digits: None,
            decide: false,
            threads: 0,
            certificate: false,
            no_size_limit: false,
            certify_units: false,
            primes: Vec::new(),
            exponent_bound: None,
        }
    }
}

/// More threads than this are a slip of the keyboard.
const MAX_THREADS: usize = 1024;

impl Options {
    /// Checks that the options are in range and fit together, as [`solve`](crate::solve) does first.
    ///
    /// ```
    /// let mut options = monogenic::Options::default();
    /// options.index = 0;
    /// assert!(options.validate().is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::Input`], naming the option.
    pub fn validate(&self) -> Result<(), Error> {
        let sieve = self.method == Method::Sieve;
        let faults = [
            (!(1..=MAX_INDEX).contains(&self.index), format!("the index must be between 1 and {MAX_INDEX}")),
            (self.search_digits > Some(MAX_DIGITS), format!("a search can have at most {MAX_DIGITS} digits")),
            (self.threads > MAX_THREADS, format!("at most {MAX_THREADS} threads can be used")),
            (
                sieve && self.index != 1,
                "the sieve finds only elements of index 1; use the default method".into(),
            ),
            (
                sieve && self.search_digits.is_some(),
                "--search-digits needs the descent; the sieve takes --exponent-bound".into(),
            ),
            (sieve && self.certificate, "the sieve writes no certificate; use the default method".into()),
            (
                !sieve && (self.certify_units || !self.primes.is_empty() || self.exponent_bound.is_some()),
                "--certify-units, --primes and --exponent-bound need --method sieve".into(),
            ),
        ];
        faults.into_iter().find(|(found, _)| *found).map_or(Ok(()), |(_, message)| Err(Error::Input(message)))
    }
}
