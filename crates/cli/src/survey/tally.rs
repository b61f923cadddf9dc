//! Counts of rows, for the summary of a survey and for a report.

use super::record::{ErrorKind, Record};
use monogenic::Completeness;
use std::collections::BTreeMap;

/// Each row is counted once by its verdict, and once by its strength or its error.
#[derive(Default)]
pub struct Tally {
    /// All rows.
    pub rows: u64,
    /// Rows with a generator.
    pub monogenic: u64,
    /// Rows shown to have none.
    pub not_monogenic: u64,
    /// The rows that have an error.
    pub errors: BTreeMap<ErrorKind, u64>,
    /// The other rows, by [`strength`].
    strengths: [u64; 4],
}

/// The names of the values of [`strength`].
pub const STRENGTHS: [&str; 5] = ["proved", "grh", "bounded", "incomplete", "error"];

/// How much a row claims, as a position in [`STRENGTHS`]: 0 is the most.
pub fn strength(record: &Record) -> usize {
    match record.completeness {
        _ if record.error.is_some() => 4,
        Some(Completeness::Proved) => 0,
        Some(Completeness::Grh) => 1,
        Some(Completeness::Bounded) => 2,
        _ => 3,
    }
}

impl Tally {
    /// Counts one more row.
    pub fn add(&mut self, record: &Record) {
        self.rows += 1;
        self.monogenic += u64::from(record.monogenic() == Some(true));
        self.not_monogenic += u64::from(record.monogenic() == Some(false));
        match self.strengths.get_mut(strength(record)) {
            Some(count) => *count += 1,
            None => *self.errors.entry(record.error_kind.unwrap_or(ErrorKind::Failure)).or_default() += 1,
        }
    }

    /// As in `5 monogenic, 3 not monogenic, 1 undecided`.
    pub fn verdicts(&self) -> String {
        let undecided = self.rows - self.monogenic - self.not_monogenic;
        list([(self.monogenic, "monogenic"), (self.not_monogenic, "not monogenic"), (undecided, "undecided")])
    }

    /// As in `8 proved, 1 stopped by a limit`.
    pub fn claims(&self) -> String {
        let errors = self.errors.iter().map(|(kind, &count)| match kind {
            ErrorKind::Failure => (count, "failed"),
            ErrorKind::Input => (count, "with bad input"),
            ErrorKind::Limit => (count, "stopped by a limit"),
        });
        list(self.strengths.into_iter().zip(STRENGTHS).chain(errors))
    }
}

fn list<'a>(counts: impl IntoIterator<Item = (u64, &'a str)>) -> String {
    let parts: Vec<_> =
        counts.into_iter().filter(|part| part.0 > 0).map(|(n, name)| format!("{n} {name}")).collect();
    if parts.is_empty() { "none".into() } else { parts.join(", ") }
}

/// As in `1 row` and `2 rows`.
pub fn counted<N: PartialEq + From<u8> + std::fmt::Display>(count: N, noun: &str) -> String {
    format!("{count} {noun}{}", if count == N::from(1) { "" } else { "s" })
}
