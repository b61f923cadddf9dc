//! An answer, and how strong it is.

mod lmfdb;
mod text;

use crate::{Method, Order, Polynomial};
use num_bigint::BigInt;
use num_rational::BigRational;
use serde::{Deserialize, Serialize};
use serde_with::{DisplayFromStr, serde_as};

/// The version of the JSON form of a [`Solution`].
pub(crate) const SCHEMA: u32 = 1;

/// How much is known about elements that are not listed. Listed ones are always exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Completeness {
    /// There are no others, with no hypothesis.
    Proved,
    /// There are no others if the generalised Riemann hypothesis holds.
    Grh,
    /// There are no others within [`Solution::bound`].
    Bounded,
    /// The search was stopped; there may be others.
    Incomplete,
}

/// One class of elements under α → ±α + c, written in the root t of the given polynomial.
#[serde_as]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Generator {
    /// The coefficients of t, t², …, t^(n−1). The first that is not zero is positive.
    #[serde_as(as = "Vec<DisplayFromStr>")]
    pub coefficients: Vec<BigRational>,
    /// The constant term, in \[0, 1), that makes the element integral.
    #[serde_as(as = "DisplayFromStr")]
    pub constant: BigRational,
    /// The minimal polynomial of the element, constant term included.
    pub minimal_polynomial: Polynomial,
}

/// What one stage of a run did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stage {
    /// A short name, such as `units` or `descent`.
    pub name: String,
    /// Wall-clock time.
    pub seconds: f64,
    /// Lines for a reader; their wording is not stable.
    pub details: Vec<String>,
}

/// The answer for one field. Its serde form is the JSON object of `monogenic solve --json`.
#[serde_as]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The version of the JSON form.
    pub schema: u32,
    /// The polynomial as it was given.
    pub polynomial: Polynomial,
    /// The discriminant of the order; `None` if the run was stopped before it was known.
    #[serde_as(as = "Option<DisplayFromStr>")]
    pub discriminant: Option<BigInt>,
    /// The index of the listed elements in the order.
    #[serde_as(as = "DisplayFromStr")]
    pub index: u64,
    /// The ring that was searched.
    pub order: Order,
    /// The method that ran; never [`Method::Auto`].
    pub method: Method,
    /// Whether the order has an element of index 1; `None` if the run does not decide it.
    pub monogenic: Option<bool>,
    /// How strong the claim is that the list is complete.
    pub completeness: Completeness,
    /// For a `bounded` answer, the region that was searched, in words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<String>,
    /// The obstruction that rules out every element, in words, if there is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// One entry for each class, smallest coefficients first.
    pub generators: Vec<Generator>,
    /// What each stage did. Times vary, so this is not part of the JSON form.
    #[serde(skip)]
    pub stages: Vec<Stage>,
    /// The certificate as JSON text, if one was asked for and the search ran to its end.
    #[serde(skip)]
    pub certificate: Option<String>,
}
