//! The rows `label|1|[coefficients]` and `label|-1|\N` for the LMFDB's `monogenic` column.

use super::merge::{Entry, Merged};
use crate::failure::Failure;
use crate::output;
use crate::survey::tally::counted;
use monogenic::{Completeness, Order};
use std::collections::BTreeMap;

/// The rows that hold with no hypothesis. Says on standard error why the others are left out.
pub fn render(Merged { entries, question }: &Merged) -> Result<String, Failure> {
    if question.index != 1 || question.order != Order::Maximal {
        let listed = question.elements();
        return Err(Failure::input(format!(
            "the LMFDB records generators of the ring of integers, not {listed}"
        )));
    }
    let (mut text, mut omitted) = (String::new(), BTreeMap::<_, u64>::new());
    for entry in entries {
        match row(entry) {
            Ok(row) => text += &row,
            Err(cause) => *omitted.entry(cause).or_default() += 1,
        }
    }
    for (cause, count) in omitted {
        output::message(format!("{} left out: {cause}", counted(count, "row")));
    }
    Ok(text)
}

fn row(entry: &Entry) -> Result<String, &'static str> {
    const UNPROVED: &str = "the answer is not proved";
    let label = entry.record.label.as_ref().ok_or("there is no label")?;
    if label.contains(|c: char| c.is_control() || "|\\".contains(c)) {
        return Err("the label has a character that this format cannot hold");
    }
    let solution = entry.solution.as_ref().ok_or(UNPROVED)?;
    if entry.record.monogenic() == Some(false) && solution.completeness == Completeness::Proved {
        return Ok(format!("{label}|-1|\\N\n"));
    }
    let polynomial = solution.lmfdb_polynomial().ok_or(UNPROVED)?;
    let coefficients: Vec<_> = polynomial.coefficients().iter().map(ToString::to_string).collect();
    Ok(format!("{label}|1|[{}]\n", coefficients.join(",")))
}
