//! A field and its label, or why a row of a table has none.

use super::columns::Columns;
use super::spreadsheet;
use serde::{Deserialize, Serialize};

pub(super) const MAX_FIELD_BYTES: usize = 100_000;
const MAX_LABEL_BYTES: usize = 1000;
/// How much of an unreadable row is quoted.
pub(super) const EXCERPT_CHARACTERS: usize = 200;

/// One row of a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    /// Its line in the file; `None` in a range.
    pub line: Option<u64>,
    /// Its label, if it has one.
    pub label: Option<String>,
    /// The field as it was written, or the start of a row that has a `fault`.
    pub input: String,
    /// Why no field could be taken from the row.
    pub fault: Option<String>,
}

impl Row {
    pub(super) fn new(line: u64, label: Option<&str>, input: &str) -> Self {
        let label = label.filter(|label| !label.is_empty());
        let fault = if input.contains('\u{fffd}') || label.is_some_and(|label| label.contains('\u{fffd}')) {
            "the row is not text in UTF-8 or UTF-16; save the file as UTF-8".to_owned()
        } else if label.is_some_and(|label| label.len() > MAX_LABEL_BYTES) {
            format!("the label is longer than {MAX_LABEL_BYTES} bytes")
        } else if input.len() > MAX_FIELD_BYTES {
            format!("the field is longer than {MAX_FIELD_BYTES} bytes")
        } else if let Some(fault) = label.and_then(|label| spreadsheet::total(label, input)) {
            fault
        } else if let Some(fault) = spreadsheet::ambiguity(input) {
            fault
        } else if input.is_empty() || input == "\\N" {
            "the row has no polynomial".to_owned()
        } else {
            return Self { line: Some(line), label: label.map(Into::into), input: input.into(), fault: None };
        };
        Self { label: label.map(excerpt), ..Self::faulty(line, input, fault) }
    }

    pub(super) fn faulty(line: u64, text: &str, fault: impl Into<String>) -> Self {
        Self { line: Some(line), label: None, input: excerpt(text), fault: Some(fault.into()) }
    }

    /// The row with these cells, which were cut from `text`.
    pub(super) fn from_cells(line: u64, text: &str, cells: &[String], columns: Option<Columns>) -> Self {
        let Some(Columns { field: Some(field), label, count }) = columns else {
            let fault = "cannot tell which cell is the field; give one field on each line, \
                         with brackets around coefficients, or add a header such as label,polynomial";
            return Self::faulty(line, text, fault);
        };
        let label = label.and_then(|column| cells.get(column)).map(String::as_str);
        let input = cells.get(field).map_or("", String::as_str);
        let fault = if cells.len() > count {
            Some(format!("the row has {} cells, but the header has {count}", cells.len()))
        } else {
            // A total's caption stands in the first column, whatever that holds in other rows.
            cells.iter().find(|cell| !cell.is_empty()).and_then(|first| spreadsheet::total(first, input))
        };
        match fault {
            Some(fault) => Self { label: label.map(excerpt), ..Self::faulty(line, text, fault) },
            None => Self::new(line, label, input),
        }
    }
}

pub(super) fn excerpt(text: &str) -> String {
    text.chars().take(EXCERPT_CHARACTERS).collect()
}

/// A row of an earlier survey, so that its failures can be tried again.
pub(super) fn from_json(number: u64, line: &str) -> Option<Row> {
    #[derive(Deserialize)]
    struct Object {
        label: Option<String>,
        polynomial: Option<String>,
        input: Option<String>,
    }
    let object: Object = line.starts_with('{').then(|| serde_json::from_str(line).ok())??;
    Some(Row::new(number, object.label.as_deref(), &object.polynomial.or(object.input).unwrap_or_default()))
}
