//! Standard output for answers, standard error for messages. Unlike `print!`, neither panics.

use crate::failure::Failure;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

/// Writes to standard output. A reader that has left, as `head` does, is no failure.
pub fn answer(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::failed(format!("cannot write the answer: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, if that is still open.
pub fn message(text: impl Display) {
    drop(writeln!(io::stderr(), "monogenic: {text}"));
}
