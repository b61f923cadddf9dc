//! Which cell of a row holds the field, and which its label.

use monogenic::Polynomial;

/// Titles of the field's column, the most telling first.
const FIELD_TITLES: [&str; 12] = [
    "coeffs",
    "coefficients",
    "polynomial",
    "definingpolynomial",
    "poly",
    "pol",
    "fx",
    "f",
    "m",
    "n",
    "radicand",
    "field",
];
const LABEL_TITLES: [&str; 5] = ["label", "lmfdblabel", "fieldlabel", "name", "id"];
/// Titles that mark a download from the LMFDB even if it has no polynomials.
const OTHER_TITLES: [&str; 4] = ["disc", "discriminant", "galoisgroup", "classgroup"];

/// What a header says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Columns {
    /// `None` if the table has no polynomials.
    pub field: Option<usize>,
    /// `None` if the table has no labels.
    pub label: Option<usize>,
    /// The number of titles.
    pub count: usize,
}

impl Columns {
    /// The meaning of these cells as a header; `None` if they are not one.
    pub fn from_titles(cells: &[String]) -> Option<Self> {
        let titles: Vec<String> = cells.iter().map(|cell| title(cell)).collect();
        let find = |names: &[&str]| names.iter().find_map(|name| titles.iter().position(|t| t == name));
        let field = find(&FIELD_TITLES).or_else(|| {
            // "Polynomial (reduced)", "coeffs_low_first"
            let named = |t: &String| {
                t.chars().all(char::is_alphabetic) && FIELD_TITLES[..4].iter().any(|name| t.starts_with(name))
            };
            titles.iter().position(named).filter(|_| cells.len() > 1)
        });
        let label = find(&LABEL_TITLES).or(find(&["field"]).filter(|&column| Some(column) != field));
        let known = field.is_some() || label.is_some() && find(&OTHER_TITLES).is_some();
        let is_data = |cell: &String| cell.contains('[') && cell.contains(',') || is_field(cell);
        (known && !cells.iter().any(is_data)).then_some(Self { field, label, count: cells.len() })
    }

    /// The columns of a row that has no header: a label and the field, or the field and other data.
    /// `None` if that is not plain to see.
    pub fn guess(cells: &[String], separator: char) -> Option<Self> {
        let (field, label) = match cells {
            [_] => (0, None),
            [_, _] if separator == '|' => (1, Some(0)),
            [label, field] if separator == '\t' && !is_field(label) && is_field(field) => (1, Some(0)),
            // The rows that the LMFDB's editors exchange.
            [_, flag, _] if separator == '|' && (flag == "1" || flag == "-1") => (2, Some(0)),
            [first, second, ..] => match (is_polynomial(first), is_polynomial(second)) {
                // Two polynomials could be two fields, and none may be dropped.
                (true, true) => return None,
                (true, false) => (0, None),
                (false, true) => (1, Some(0)),
                (false, false) => return None,
            },
            [] => return None,
        };
        Some(Self { field: Some(field), label, count: cells.len() })
    }
}

/// The letters and digits of a title, in lower case. The LMFDB's CSV wraps each in a link.
fn title(cell: &str) -> String {
    let name = if cell.starts_with("=HYPERLINK(") { cell.rsplit('"').nth(1).unwrap_or(cell) } else { cell };
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a cell reads as a field. A lone letter does not: it is a title or a label.
pub fn is_field(cell: &str) -> bool {
    cell.parse::<Polynomial>().is_ok_and(|polynomial| polynomial.degree() > 1)
}

/// Whether a cell is a field written as a list or with a variable, which no other column resembles.
fn is_polynomial(cell: &str) -> bool {
    spells_polynomial(cell) && is_field(cell)
}

/// Whether a text has a variable or a list's bracket, and so is not meant as m.
pub fn spells_polynomial(text: &str) -> bool {
    text.contains(|c: char| c == '[' || c.is_alphabetic())
}
