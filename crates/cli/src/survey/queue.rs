//! The rows that wait for a worker. Its bounds keep a survey's memory flat.

use crate::table::Row;
use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// Reading pauses when this many rows wait, until half of them are taken.
const WAITING_ROWS: usize = 1024;
/// Rows are written in order, so answers pile up behind a slow row: at most this many.
const UNWRITTEN_ROWS: u64 = 16_384;

/// A row and its place in the output.
pub type Task = (u64, Row);

/// Shared by the thread that reads, those that drive workers, and the one that writes.
#[derive(Default)]
pub struct Queue {
    state: Mutex<State>,
    has_rows: Condvar,
    has_room: Condvar,
}

#[derive(Default)]
struct State {
    waiting: BTreeMap<u64, Row>,
    pushed: u64,
    written: u64,
    closed: bool,
}

impl State {
    fn has_room(&self, waiting: usize) -> bool {
        self.waiting.len() < waiting && self.pushed - self.written < UNWRITTEN_ROWS
    }
}

impl Queue {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds the next row of the input, once there is room.
    pub fn push(&self, row: Row) {
        let state = self.has_room.wait_while(self.lock(), |state| !state.has_room(WAITING_ROWS));
        let mut state = state.unwrap_or_else(PoisonError::into_inner);
        let place = state.pushed;
        state.pushed += 1;
        state.waiting.insert(place, row);
        if state.waiting.len() == 1 {
            self.has_rows.notify_all();
        }
    }

    /// The number of rows that were ever added.
    pub fn pushed(&self) -> u64 {
        self.lock().pushed
    }

    /// Waits for rows and takes the earliest, at most `limit`. `None` once the queue is closed.
    pub fn take(&self, limit: usize) -> Option<Vec<Task>> {
        let state = self.has_rows.wait_while(self.lock(), |state| state.waiting.is_empty() && !state.closed);
        let mut state = state.unwrap_or_else(PoisonError::into_inner);
        (!state.closed).then(|| std::iter::from_fn(|| state.waiting.pop_first()).take(limit).collect())
    }

    /// Returns rows that were taken and not solved.
    pub fn put_back(&self, tasks: impl IntoIterator<Item = Task>) {
        self.lock().waiting.extend(tasks);
        self.has_rows.notify_all();
    }

    /// Notes that the first `rows` rows are written.
    pub fn set_written(&self, rows: u64) {
        let mut state = self.lock();
        state.written = rows;
        if state.has_room(WAITING_ROWS / 2) {
            self.has_room.notify_one();
        }
    }

    /// Hands out no more rows.
    pub fn close(&self) {
        self.lock().closed = true;
        self.has_rows.notify_all();
    }
}
