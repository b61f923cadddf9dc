//! Reads tables of fields as users save them: plain lists, spreadsheets and the LMFDB's downloads.
//!
//! The layout is recognised by content, in one pass and in bounded memory. Every line that might be
//! data yields a row, if only to say why it cannot be read.

mod cells;
mod columns;
mod comments;
mod lines;
mod script;
#[cfg(test)]
mod tests;

pub use lines::Lines;

use cells::Quoting;
use columns::Columns;
use comments::Comments;
use lines::Line;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::io::{self, Read};

/// The most lines before the first row that can be a title or a program's preamble.
const MAX_PREAMBLE_LINES: usize = 50;
const MAX_LINE_BYTES: usize = 1 << 20;
const MAX_FIELD_BYTES: usize = 100_000;
const MAX_LABEL_BYTES: usize = 1000;
/// How much of an unreadable row is quoted.
const EXCERPT_CHARACTERS: usize = 200;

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
    fn new(line: u64, label: Option<&str>, input: &str) -> Self {
        let label = label.filter(|label| !label.is_empty());
        let fault = if input.contains('\u{fffd}') || label.is_some_and(|label| label.contains('\u{fffd}')) {
            "the row is not text in UTF-8 or UTF-16; save the file as UTF-8".to_owned()
        } else if label.is_some_and(|label| label.len() > MAX_LABEL_BYTES) {
            format!("the label is longer than {MAX_LABEL_BYTES} bytes")
        } else if input.len() > MAX_FIELD_BYTES {
            format!("the field is longer than {MAX_FIELD_BYTES} bytes")
        } else if input.is_empty() || input == "\\N" {
            "the row has no polynomial".to_owned()
        } else {
            return Self { line: Some(line), label: label.map(Into::into), input: input.into(), fault: None };
        };
        Self { label: label.map(excerpt), ..Self::faulty(line, input, fault) }
    }

    fn faulty(line: u64, text: &str, fault: impl Into<String>) -> Self {
        Self { line: Some(line), label: None, input: excerpt(text), fault: Some(fault.into()) }
    }

    /// The row with these cells, which were cut from `text`.
    fn from_cells(line: u64, text: &str, cells: &[String], columns: Option<Columns>) -> Self {
        let Some(Columns { field: Some(field), label, count }) = columns else {
            let fault = "cannot tell which cell is the field; give one field on each line, \
                         with brackets around coefficients, or add a header such as label,polynomial";
            return Self::faulty(line, text, fault);
        };
        let label = label.and_then(|column| cells.get(column)).map(String::as_str);
        if cells.len() > count {
            let fault = format!("the row has {} cells, but the header has {count}", cells.len());
            return Self { label: label.map(excerpt), ..Self::faulty(line, text, fault) };
        }
        Self::new(line, label, cells.get(field).map_or("", String::as_str))
    }
}

fn excerpt(text: &str) -> String {
    text.chars().take(EXCERPT_CHARACTERS).collect()
}

/// Where the reader is in the file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// Before the first row or header.
    Preamble,
    /// A row on each line.
    Rows,
    /// Inside the list of a program, opened on this line.
    List(u64),
    /// The code after that list.
    Code,
}

/// The rows of a table. An error means that the rest of the file cannot be read.
pub struct Reader {
    lines: Lines,
    comments: Comments,
    part: Part,
    columns: Option<Columns>,
    /// Known if the header was a row itself.
    separator: Option<char>,
    /// Lines of the preamble: what follows shows whether they are titles or bad rows.
    held: Vec<(String, Row)>,
    ready: VecDeque<Row>,
    on_title: fn(u64, &str),
    ended: bool,
}

impl Reader {
    /// A reader that shows `on_title` the number and text of each line that it skips as a title.
    pub fn new(input: impl Read + Send + 'static, on_title: fn(u64, &str)) -> io::Result<Self> {
        Ok(Self {
            lines: Lines::new(input, MAX_LINE_BYTES)?,
            comments: Comments::default(),
            part: Part::Preamble,
            columns: None,
            separator: None,
            held: Vec::new(),
            ready: VecDeque::new(),
            on_title,
            ended: false,
        })
    }

    fn take(&mut self, Line { number, text, too_long, .. }: Line) -> io::Result<()> {
        let (data, comment) = self.comments.split(&text, number, self.literal_length(&text));
        let line = data.trim();
        if line.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c)) {
            return self.take_comment(number, comment);
        }
        if too_long {
            self.end_preamble(is_prose);
            let fault = format!("the line is longer than {MAX_LINE_BYTES} bytes");
            self.ready.push_back(Row::faulty(number, line, fault));
        } else if let Some(titles) = script::titles(line) {
            let columns = Columns::from_titles(&titles);
            self.set_columns(number, columns.unwrap_or(Columns { field: None, label: None, count: 0 }))?;
        } else if let Some((_, rest)) =
            script::opening(line).filter(|&(name, _)| name == "data" || self.part == Part::Preamble)
        {
            self.end_list();
            self.end_preamble(|line| line.contains('=') || is_prose(line));
            self.part = Part::List(number);
            self.take_list(number, rest);
        } else {
            match self.part {
                Part::Preamble | Part::Rows => self.take_row(number, &data)?,
                Part::Code if !script::resembles_row(line) => {}
                Part::List(_) | Part::Code => self.take_list(number, line),
            }
        }
        Ok(())
    }

    /// How much of a line may be a label, which can hold any character, a comment's mark included.
    fn literal_length(&self, line: &str) -> usize {
        match line.split_once('|') {
            Some((label, rest)) if rest.trim_start().starts_with('[') => label.len(),
            _ if self.separator.is_some() || line.starts_with("{\"") => line.len(),
            _ => 0,
        }
    }

    /// The LMFDB's text layout, and all its older ones, have their titles only in a comment.
    fn take_comment(&mut self, number: u64, comment: &str) -> io::Result<()> {
        let titles =
            cells::inside_brackets(comment.trim()).map(|list| cells::split(list, ',', Quoting::Doubled));
        match titles.and_then(|titles| Columns::from_titles(&titles)) {
            Some(columns) if self.separator.is_none() => self.set_columns(number, columns),
            _ => Ok(()),
        }
    }

    fn set_columns(&mut self, number: u64, columns: Columns) -> io::Result<()> {
        if columns.field.is_none() {
            let cause = format!(
                "the header on line {number} names no column of polynomials; \
                 download the table with its Polynomial column, or call that column `polynomial`"
            );
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        self.columns = Some(columns);
        Ok(())
    }

    fn take_list(&mut self, number: u64, line: &str) {
        let (rows, closed) = script::rows(line);
        for text in rows {
            let cells =
                cells::inside_brackets(text).map(|inside| cells::split(inside, ',', Quoting::Backslash));
            self.ready.push_back(match (cells, self.columns) {
                (Some(cells), Some(columns)) => Row::from_cells(number, text, &cells, Some(columns)),
                (Some(cells), None) if !columns::is_field(text) => {
                    Row::from_cells(number, text, &cells, Columns::guess(&cells, ','))
                }
                (None, Some(_)) => Row::faulty(number, text, "the row is not a list in matching brackets"),
                (_, None) => Row::new(number, None, &cells::unquote(text, Quoting::Backslash)),
            });
        }
        if closed {
            self.part = Part::Code;
        }
    }

    fn take_row(&mut self, number: u64, data: &str) -> io::Result<()> {
        let line = data.trim();
        let separator = self.separator.unwrap_or_else(|| cells::separator(line));
        // Under a header a leading tab is an empty cell; elsewhere it is indentation.
        let cells = cells::split(self.separator.map_or(line, |_| data), separator, Quoting::Doubled);
        let header = Columns::from_titles(&cells);
        if let Some(columns) = header.filter(|_| self.part == Part::Preamble) {
            self.end_preamble(|line| !line.contains(['^', '[']) || is_prose(line));
            self.separator = (columns.count > 1).then_some(separator);
            return self.set_columns(number, columns);
        }
        if header.is_some() && header == self.columns || line.starts_with("sep=") && number == 1 {
            return Ok(());
        }
        let row = from_json(number, line).unwrap_or_else(|| {
            Row::from_cells(number, line, &cells, self.columns.or_else(|| Columns::guess(&cells, separator)))
        });
        let readable = || row.fault.is_none() && row.input.parse::<monogenic::Polynomial>().is_ok();
        if self.part == Part::Preamble && !readable() && self.held.len() < MAX_PREAMBLE_LINES {
            self.held.push((excerpt(line), row));
        } else {
            self.end_preamble(is_prose);
            self.ready.push_back(row);
        }
        Ok(())
    }

    fn end_preamble(&mut self, is_title: fn(&str) -> bool) {
        if self.part == Part::Preamble {
            self.part = Part::Rows;
        }
        for (line, row) in self.held.drain(..) {
            match row.line {
                Some(number) if is_title(&line) => (self.on_title)(number, &line),
                _ => self.ready.push_back(row),
            }
        }
    }

    fn end_list(&mut self) {
        if let Part::List(line) = self.part {
            let fault = "the list that opens on this line is never closed, so the download may be cut short";
            self.ready.push_back(Row::faulty(line, "", fault));
        }
    }

    fn end(&mut self) {
        // Titles with no table under them are bad rows.
        self.end_preamble(|_| false);
        self.end_list();
        if let Some(line) = self.comments.unclosed() {
            self.ready.push_back(Row::faulty(
                line,
                "",
                "the comment that opens on this line is never closed",
            ));
        }
    }
}

impl Iterator for Reader {
    type Item = io::Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.ended {
            let step = self.lines.read().and_then(|line| line.map(|line| self.take(line)).transpose());
            self.ended = !matches!(step, Ok(Some(())));
            match step {
                Ok(Some(())) => {}
                Ok(None) => self.end(),
                Err(error) => return Some(Err(error)),
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

/// Whether an unreadable line before the first row is a title: words, and nothing like a polynomial.
fn is_prose(line: &str) -> bool {
    let words = line.split(|c: char| !c.is_alphabetic()).filter(|word| word.chars().count() > 2).count();
    let first = line.trim_start_matches('"').split([' ', ',', ';', ':', '\t']).next().unwrap_or_default();
    words >= 2 && !line.contains(['|', '[']) && first.chars().all(|c| c.is_alphabetic() || c == '\u{fffd}')
}

/// A row of an earlier survey, so that its failures can be tried again.
fn from_json(number: u64, line: &str) -> Option<Row> {
    #[derive(Deserialize)]
    struct Object {
        label: Option<String>,
        polynomial: Option<String>,
        input: Option<String>,
    }
    let object: Object = line.starts_with('{').then(|| serde_json::from_str(line).ok())??;
    Some(Row::new(number, object.label.as_deref(), &object.polynomial.or(object.input).unwrap_or_default()))
}
