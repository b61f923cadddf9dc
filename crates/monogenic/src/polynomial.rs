//! Polynomials over the integers.

use crate::Error;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use serde_with::{DeserializeFromStr, SerializeDisplay};
use std::{fmt, str::FromStr};

/// A polynomial in x with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash, SerializeDisplay, DeserializeFromStr)]
pub struct Polynomial {
    coefficients: Vec<BigInt>,
}

impl Polynomial {
    /// The polynomial with these coefficients, constant first.
    pub fn new(coefficients: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        let mut coefficients: Vec<BigInt> = coefficients.into_iter().map(Into::into).collect();
        while coefficients.last().is_some_and(Zero::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// x⁵ − m.
    pub fn pure_quintic(m: impl Into<BigInt>) -> Self {
        Self::new([-m.into()].into_iter().chain([0, 0, 0, 0, 1].map(BigInt::from)))
    }

    /// The coefficients, constant first, without leading zeros.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// The degree; 0 for every constant.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.coefficients.is_empty() {
            return f.write_str("0");
        }
        for (power, c) in self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            f.write_str(match (power == self.degree(), c.is_negative()) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            })?;
            match (power, c.magnitude()) {
                (0, size) => write!(f, "{size}")?,
                (_, size) if size.is_one() => f.write_str("x")?,
                (_, size) => write!(f, "{size}*x")?,
            }
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bad = || Error::Input(format!("cannot read the polynomial {text:?}"));
        let mut coefficients = vec![BigInt::zero(); 16];
        for term in text.replace(' ', "").replace('-', "+-").split('+').filter(|t| !t.is_empty()) {
            let (c, power) = match term.split_once('x') {
                Some((c, "")) => (c, 1),
                Some((c, power)) => (c, power.trim_start_matches('^').parse().map_err(|_| bad())?),
                None => (term, 0),
            };
            *coefficients.get_mut(power).ok_or_else(bad)? += match c.trim_end_matches('*') {
                "" => BigInt::one(),
                "-" => -BigInt::one(),
                c => c.parse().map_err(|_| bad())?,
            };
        }
        Ok(Self::new(coefficients))
    }
}
