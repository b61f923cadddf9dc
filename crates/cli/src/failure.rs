//! Why a command did not do what was asked, and the exit status that says so.

use std::fmt;

/// An exit status other than 0. Scripts rely on the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// A rejected certificate, or a failure of the program or the system.
    Failed = 1,
    /// Bad input.
    Input = 2,
    /// A limit ran out, or the user stopped the run.
    Limit = 3,
}

/// A message for standard error, and an exit status.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The exit status.
    pub status: Status,
    /// The cause, in lower case and without a full stop.
    pub message: String,
}

impl Failure {
    /// A rejected certificate, or a failure of the program or the system.
    pub fn failed(message: impl Into<String>) -> Self {
        Self { status: Status::Failed, message: message.into() }
    }

    /// Bad input.
    pub fn input(message: impl Into<String>) -> Self {
        Self { status: Status::Input, message: message.into() }
    }

    /// A limit that ran out.
    pub fn limit(message: impl Into<String>) -> Self {
        Self { status: Status::Limit, message: message.into() }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl From<monogenic::Error> for Failure {
    fn from(error: monogenic::Error) -> Self {
        use monogenic::Error;
        match error {
            Error::Input(message) | Error::Reducible(message) => Self::input(message),
            Error::Limit(message) => Self::limit(message),
            other => Self::failed(other.to_string()),
        }
    }
}
