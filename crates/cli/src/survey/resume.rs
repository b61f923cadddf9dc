//! The output file, and taking it up again after a kill.
//!
//! Rows are appended in the order of the input, so the file is always a prefix of what its command
//! prints. To resume is to check that against the input, row by row; no other state is kept. A file
//! that fails the check is not touched.

use super::progress::Progress;
use super::protocol::Plan;
use super::record::{self, MEMORY_LIMIT, Record, Settings, TIME_LIMIT};
use super::source::{Entries, Entry};
use crate::failure::Failure;
use crate::output;
use crate::table::Row;
use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;

/// Opens `path` for appending, and takes from `entries` those that it already answers.
pub fn open(
    path: &Path,
    plan: &Plan,
    entries: &mut Entries,
    progress: &mut Progress,
) -> Result<File, Failure> {
    let name = path.display();
    let unusable = |error| Failure::input(format!("cannot use {name} for the output: {error}"));
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        // A pipe or a device keeps no rows.
        return File::options().append(true).open(path).map_err(unusable);
    }
    let mut file = File::options().read(true).append(true).create(true).open(path).map_err(unusable)?;
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            return Err(Failure::input(format!("another survey is writing {name}")));
        }
        Err(TryLockError::Error(error)) => {
            output::message(format!("cannot lock {name} ({error}), so start no second survey on it"));
        }
    }
    let settings = [None, Some(TIME_LIMIT), Some(MEMORY_LIMIT)].map(|limit| plan.settings(limit));
    let (mut reader, mut kept) = (BufReader::new(&file), 0);
    for number in 1.. {
        let refuse = |cause: String| {
            Failure::input(format!(
                "{name} is left as it is, because its line {number} {cause}; \
                 repeat the command that wrote it, or choose another --output"
            ))
        };
        let Some(line) = next_line(&mut reader, number == 1).map_err(unusable)? else { break };
        let record = match Record::parse(&line) {
            Err(_) if record::is_torn(&line, number == 1) => {
                file.set_len(kept).map_err(unusable)?;
                break;
            }
            other => other.map_err(refuse)?,
        };
        check(&record, next_row(entries, progress)?, plan, &settings).map_err(refuse)?;
        progress.add(&record);
        kept += line.len() as u64;
        if !line.ends_with(b"\n") {
            file.write_all(b"\n").map_err(unusable)?;
            break;
        }
    }
    Ok(file)
}

/// The next line with its newline. Of a file that is plainly foreign only the start is read.
fn next_line(reader: &mut impl BufRead, first: bool) -> std::io::Result<Option<Vec<u8>>> {
    let foreign = first && !reader.fill_buf()?.starts_with(record::START);
    let mut line = Vec::new();
    let length = reader.take(if foreign { 1 << 16 } else { u64::MAX }).read_until(b'\n', &mut line)?;
    Ok((length > 0).then_some(line))
}

fn next_row(entries: &mut Entries, progress: &mut Progress) -> Result<Option<Row>, Failure> {
    for entry in entries {
        match entry? {
            Entry::Row(row) => return Ok(Some(row)),
            Entry::Reducible => progress.skip(),
        }
    }
    Ok(None)
}

/// Whether this run would write `record` for `row`, with one of `settings`; if not, how it differs.
fn check(record: &Record, row: Option<Row>, plan: &Plan, settings: &[Settings]) -> Result<(), String> {
    let (Some(input), Some(options)) = (&record.input, &record.options) else {
        return Err("is not a row of a survey".into());
    };
    if !settings.contains(options) {
        let show = |options| serde_json::to_string(options).unwrap_or_default();
        return Err(format!("has the options {}, not {}", show(options), show(&settings[0])));
    }
    let row = row.ok_or("is past the end of this input")?;
    if (input, &record.label, record.line) != (&row.input, &row.label, row.line) {
        let (found, expected) =
            (describe(input, &record.label, record.line), describe(&row.input, &row.label, row.line));
        return Err(format!("answers {found}, where this input has {expected}"));
    }
    match (&record.certificate, &plan.certificates) {
        (Some(name), Some(directory)) if !Path::new(directory).join(name).is_file() => {
            Err(format!("has the certificate {name}, which is not in {}", directory.display()))
        }
        _ => Ok(()),
    }
}

fn describe(input: &str, label: &Option<String>, line: Option<u64>) -> String {
    let label = label.as_ref().map(|label| format!(" labelled {label:?}")).unwrap_or_default();
    let line = line.map(|line| format!(" on line {line}")).unwrap_or_default();
    format!("{:?}{label}{line}", input.chars().take(60).collect::<String>())
}
