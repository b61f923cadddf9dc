//! Reads tables of fields as users save them: plain lists, spreadsheets and the LMFDB's downloads.
//!
//! The layout is recognised by content, in one pass and in bounded memory. Every line that might be
//! data yields a row, if only to say why it cannot be read.

mod cells;
mod columns;
mod comments;
mod continuation;
mod lines;
mod row;
mod script;
mod spreadsheet;
#[cfg(test)]
mod tests;

pub use lines::Lines;
pub use row::Row;

use cells::Quoting;
use columns::Columns;
use comments::Comments;
use lines::Line;
use row::{excerpt, from_json};
use std::collections::VecDeque;
use std::io::{self, Read};

/// The most lines before the first row that can be a title or a program's preamble.
const MAX_PREAMBLE_LINES: usize = 50;
const MAX_LINE_BYTES: usize = 1 << 20;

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
        let (mut data, comment) = self.comments.split(&text, number, self.literal_length(&text));
        let may_continue = matches!(self.part, Part::Preamble | Part::Rows) && !too_long;
        let whole = !may_continue || continuation::complete(&mut data, self.separator, &mut self.lines)?;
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
                Part::Preamble | Part::Rows => self.take_row(number, &data, whole)?,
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

    /// A row is `whole` unless it leaves a quote open.
    fn take_row(&mut self, number: u64, data: &str, whole: bool) -> io::Result<()> {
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
            if !whole {
                return Row::faulty(number, line, "the quoted cell that opens on this line is never closed");
            }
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
