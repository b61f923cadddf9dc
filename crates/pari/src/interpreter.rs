//! The thread that owns PARI.
#![allow(unsafe_code)]

use crate::affinity::{self, Cores, Tie};
use crate::{Error, Value};
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::sync::{Mutex, PoisonError, mpsc};

/// The bytes to which PARI's stack may grow. Only the part in use takes memory.
pub const STACK_LIMIT: usize = 4 << 30;

unsafe extern "C" {
    fn monogenic_pari_start(stack_limit: usize);
    fn monogenic_pari_evaluate(code: *const c_char, text: *mut *mut c_char) -> c_int;
    fn pari_free(pointer: *mut c_void);
}

struct Request {
    script: &'static str,
    expression: String,
    cores: Cores,
    reply: mpsc::Sender<Result<String, Error>>,
}

/// Evaluates `expression`, which may use the functions that `script` defines.
///
/// The script is read once. Each definition starts in the first column and continues on indented
/// lines; `\\` starts a comment. The value must be made of integers, fractions and row vectors.
///
/// # Errors
/// If PARI raises an error or runs out of memory.
pub fn call(script: &'static str, expression: &str) -> Result<Value, Error> {
    Value::read(&ask(script, expression)?)
}

fn ask(script: &'static str, expression: &str) -> Result<String, Error> {
    static SERVER: Mutex<Option<mpsc::Sender<Request>>> = Mutex::new(None);
    let mut turn = SERVER.lock().unwrap_or_else(PoisonError::into_inner);
    let tie = Tie::both();
    let server = turn.get_or_insert_with(|| {
        let (sender, requests) = mpsc::channel();
        // If the thread cannot start, the receiver is dropped and every send fails.
        let thread = std::thread::Builder::new().name("pari".into()).stack_size(64 << 20);
        drop(thread.spawn(|| serve(requests)));
        sender
    });
    let gone = || Error::Failed("its thread is not running".into());
    let (reply, answer) = mpsc::channel();
    server
        .send(Request { script, expression: expression.into(), cores: tie.0, reply })
        .map_err(|_| gone())?;
    answer.recv().map_err(|_| gone())?
}

fn serve(requests: mpsc::Receiver<Request>) {
    // SAFETY: called once, on the only thread that ever enters PARI.
    unsafe { monogenic_pari_start(STACK_LIMIT) };
    affinity::announce();
    let mut loaded = Vec::new();
    for Request { script, expression, cores, reply } in requests {
        cores.allow();
        let mut run = || {
            if !loaded.contains(&script) {
                let statement = |definition: &String| format!("({});", definition.trim_end_matches(';'));
                evaluate(&definitions(script).iter().map(statement).collect::<String>())?;
                loaded.push(script);
            }
            evaluate(&expression)
        };
        drop(reply.send(run()));
    }
}

fn definitions(script: &str) -> Vec<String> {
    let mut definitions: Vec<String> = Vec::new();
    for line in script.lines() {
        let code = line.split("\\\\").next().unwrap_or_default().trim_end();
        match definitions.last_mut() {
            _ if code.is_empty() => {}
            Some(last) if code.starts_with([' ', '{', '}']) => last.push_str(code.trim_matches(['{', '}'])),
            _ => definitions.push(code.trim_end_matches('{').into()),
        }
    }
    definitions
}

fn evaluate(code: &str) -> Result<String, Error> {
    let code = CString::new(code).map_err(|error| Error::Failed(error.to_string()))?;
    let mut pointer = std::ptr::null_mut();
    // SAFETY: only `serve` calls this, after PARI has started. The shim catches every PARI error
    // and always stores a string from PARI's allocator, which is copied before it is freed.
    let (status, text) = unsafe {
        let status = monogenic_pari_evaluate(code.as_ptr(), &mut pointer);
        let text = CStr::from_ptr(pointer).to_string_lossy().into_owned();
        pari_free(pointer.cast());
        (status, text)
    };
    match status {
        0 => Ok(text),
        1 => Err(Error::Failed(text.split_whitespace().collect::<Vec<_>>().join(" "))),
        _ => Err(Error::OutOfMemory),
    }
}
