//! What a survey and its workers say to each other: one JSON value on each line.
//!
//! The survey sends a [`Plan`] and waits for [`Reply::Ready`]. Then it sends batches, each a list of
//! rows, and the worker answers the rows of each in order.

use super::record::{self, Settings};
use monogenic::Options;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use std::{ffi::OsString, time::Duration};

/// What is asked of every row.
#[derive(Serialize, Deserialize)]
pub struct Plan {
    /// For the solver.
    pub options: Options,
    /// For each row.
    pub time_limit: Option<Duration>,
    /// For each worker, in megabytes.
    pub memory_limit: Option<u64>,
    /// The directory for certificates.
    pub certificates: Option<OsString>,
}

impl Plan {
    /// The settings to record in a row; `exhausted` names the limit that ran out in it.
    pub fn settings(&self, exhausted: Option<&str>) -> Settings {
        let mut settings = record::settings(&self.options);
        let limit = match exhausted {
            Some(record::TIME_LIMIT) => self.time_limit.map(|limit| limit.as_secs_f64().into()),
            Some(record::MEMORY_LIMIT) => self.memory_limit.map(Into::into),
            _ => None,
        };
        settings.extend(exhausted.map(Into::into).zip(limit));
        settings
    }
}

/// A line from a worker.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The worker has started.
    Ready,
    /// The output for the next row of the batch.
    Row(Box<RawValue>),
    /// The same, from a worker that now ends, because it cannot be trusted with another row.
    LastRow(Box<RawValue>),
    /// The next row is slow. It will be answered, but the rest of the batch is for others.
    Slow,
    /// The survey cannot go on, for this reason.
    Fatal(String),
}
