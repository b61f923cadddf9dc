//! Downloads that are programs: `columns = […]`, then `data = [`, a row on each line, and `]`.

use super::cells::{self, Quoting};

/// The name and the value of an assignment.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let (name, value) = line.split_once('=')?;
    let name = name.trim_end_matches(':').trim();
    (!name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_'))
        .then_some((name, value.trim()))
}

/// The titles in `columns = […];`.
pub fn titles(line: &str) -> Option<Vec<String>> {
    let (_, value) = assignment(line).filter(|(name, _)| *name == "columns")?;
    Some(cells::split(cells::inside_brackets(value.trim_end_matches(';'))?, ',', Quoting::Backslash))
}

/// If the line opens a list of rows: the list's name, and what follows its bracket.
pub fn opening(line: &str) -> Option<(&str, &str)> {
    let (name, value) = assignment(line)?;
    let rest = ["{[", "[*", "[", "{"].iter().find_map(|bracket| value.strip_prefix(bracket))?;
    // `f = [1, 0, -1, 1]` is one polynomial, not four values of m.
    let nested = rest.trim_start().starts_with(['[', '<', '{']) || rest.contains(char::is_alphabetic);
    (name == "data" || nested || !rest.contains(']')).then_some((name, rest))
}

/// The rows on a line inside the list, and whether the line closes the list.
pub fn rows(line: &str) -> (Vec<&str>, bool) {
    let line = line.trim().trim_end_matches('\\');
    let closing = cells::structure(line, Quoting::Backslash)
        .find(|&(_, _, depth)| depth < 0)
        .map(|(at, _, _)| at)
        .filter(|&at| line[at..].chars().all(|c| "]}; ".contains(c)));
    let inside = closing.map_or(line, |at| line[..at].trim_end_matches('*'));
    let mut rows = cells::pieces(inside, ',', Quoting::Backslash);
    rows.retain(|row| !row.is_empty());
    (rows, closing.is_some())
}

/// Whether a line starts like a labelled row, which the code after the list never does.
pub fn resembles_row(line: &str) -> bool {
    ["[\"", "[*\"", "<\"", "[["].iter().any(|start| line.starts_with(start))
}
