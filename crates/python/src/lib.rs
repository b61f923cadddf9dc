//! The native half of the Python module: the loop of a worker process.
//!
//! Only ending its process stops PARI, and Sage and cypari2 keep a PARI of their own. So the user's
//! interpreter never loads this library; `python/monogenic/_worker.py` starts one that does.

mod reply;
mod server;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    /// Answers requests from standard input on standard output, and ends the process with the input.
    #[pyfunction]
    fn serve(python: Python<'_>) -> PyResult<()> {
        Ok(python.detach(crate::server::serve)?)
    }
}
