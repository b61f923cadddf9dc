//! Requests and replies, each one line of JSON. Both ends ship together, so the form has no version.

use crate::reply;
use monogenic::{Error, MAX_CERTIFICATE_BYTES, Monitor, Options};
use serde::Deserialize;
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{process, thread};

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Request {
    Solve {
        field: String,
        options: Options,
        time_limit: Option<f64>,
    },
    /// The certificate follows the line.
    Verify {
        length: u64,
        #[serde(skip)]
        certificate: Vec<u8>,
    },
    CertificateLimit {},
}

pub fn serve() -> io::Result<()> {
    let (sender, requests) = mpsc::channel();
    // Reading goes on during a run, so a worker does not outlive its parent.
    thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        while read(&mut input).is_ok_and(|request| sender.send(request).is_ok()) {}
        process::exit(0)
    })?;
    for request in requests {
        send(&match request {
            Ok(Request::Solve { field, options, time_limit }) => {
                solve(&field, &options, time_limit).unwrap_or_else(reply::error)
            }
            Ok(Request::Verify { certificate, .. }) => reply::verdict(monogenic::verify(&certificate)),
            Ok(Request::CertificateLimit {}) => json!({ "limit": MAX_CERTIFICATE_BYTES }),
            Err(error) => reply::error(Error::Input(error.to_string())),
        })?;
    }
    Ok(())
}

fn read(input: &mut impl BufRead) -> io::Result<serde_json::Result<Request>> {
    let mut line = String::new();
    if input.read_line(&mut line)? == 0 {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    let mut request = serde_json::from_str(&line);
    if let Ok(Request::Verify { length, certificate }) = &mut request {
        input.take(*length).read_to_end(certificate)?;
    }
    Ok(request)
}

fn send(reply: &Value) -> io::Result<()> {
    io::stdout().write_all(format!("{reply}\n").as_bytes())
}

fn solve(field: &str, options: &Options, time_limit: Option<f64>) -> Result<Value, Error> {
    let polynomial = field.parse()?;
    let monitor = &Monitor::default();
    // The scope waits for the timer, so exactly one of the two replies.
    let solution = thread::scope(|scope| {
        let (_running, finished) = mpsc::channel();
        if let Some(limit) = time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) {
            scope.spawn(move || enforce(limit, monitor, &finished));
        }
        monogenic::solve_monitored(&polynomial, options, monitor)
    })?;
    Ok(reply::solution(&solution))
}

/// If the run outlasts `wait`, replies with what it has found and ends the process.
fn enforce(mut wait: Duration, monitor: &Monitor, finished: &Receiver<()>) {
    while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        if let Some(snapshot) = monitor.snapshot() {
            let mut reply = reply::solution(&snapshot);
            reply["last"] = true.into();
            drop(send(&reply));
            process::exit(0);
        }
        // The solver has yet to take its first step.
        wait = Duration::from_millis(1);
    }
}
