//! Comments as gp, Sage, Magma and Mathematica write them.

use super::spreadsheet;

/// Each opening mark, and the mark that closes it before the end of the line does.
const MARKS: [(&str, Option<&str>); 5] =
    [("#", None), ("\\\\", None), ("//", None), ("/*", Some("*/")), ("(*", Some("*)"))];

/// Separates data from comments, one line after another.
#[derive(Default)]
pub struct Comments {
    /// Inside a block comment: its closing mark, and the line on which it began.
    open: Option<(&'static str, u64)>,
}

impl Comments {
    /// The data of a line, and its last comment. The first `literal` bytes hold no comment
    /// unless they begin with one.
    pub fn split<'a>(&mut self, line: &'a str, number: u64, literal: usize) -> (String, &'a str) {
        let (mut data, mut comment, mut rest) = (String::new(), "", line);
        loop {
            if let Some((closing, _)) = self.open {
                let Some(parts) = rest.split_once(closing) else { return (data, rest) };
                (comment, rest) = parts;
                self.open = None;
                data.push(' ');
            }
            let skipped = literal.saturating_sub(line.len() - rest.len());
            let found = first_mark(rest, 0)
                .filter(|&(at, _)| at >= skipped || rest[..at].trim().is_empty())
                .or_else(|| first_mark(rest, skipped));
            let Some((at, (opening, closing))) = found else { return (data + rest, comment) };
            data.push_str(&rest[..at]);
            rest = &rest[at + opening.len()..];
            match closing {
                Some(closing) => self.open = Some((closing, number)),
                None => return (data, rest),
            }
        }
    }

    /// The line of a block comment that has not been closed.
    pub fn unclosed(&self) -> Option<u64> {
        self.open.map(|(_, line)| line)
    }
}

fn first_mark(text: &str, from: usize) -> Option<(usize, (&'static str, Option<&'static str>))> {
    let mut quoted = false;
    text.char_indices().skip_while(|&(at, _)| at < from).find_map(|(at, c)| {
        quoted ^= c == '"';
        let mark = MARKS.into_iter().find(|(mark, _)| !quoted && text[at..].starts_with(mark))?;
        // In Sage 10//3 is a quotient, which must not be read as 10.
        let digit = |c: char| c.is_ascii_digit();
        let quotient = mark.0 == "//" && text[..at].ends_with(digit) && text[at + 2..].starts_with(digit);
        (!quotient && !spreadsheet::starts_with_error(&text[at..])).then_some((at, mark))
    })
}
