//! The thread pools. All arithmetic runs inside one, so that FLINT's caches die with its threads.

use crate::Error;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::RefCell;
use std::rc::Rc;

/// The recursion of the descent takes about a kilobyte for each cell on a path.
const STACK: usize = 32 << 20;

thread_local! {
    /// The pool that this thread used last, and the number of threads that it asked for.
    static POOL: RefCell<Option<(usize, Rc<ThreadPool>)>> = const { RefCell::new(None) };
}

/// Runs `work` in a pool of so many threads; 0 takes every core.
pub(crate) fn install<T: Send>(
    threads: usize,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    let pool = match POOL.with_borrow(Clone::clone) {
        Some((count, pool)) if count == threads => pool,
        _ => {
            let start = |_| monogenic_flint::release_caches_at_thread_exit();
            let pool =
                ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK).start_handler(start).build();
            let pool =
                Rc::new(pool.map_err(|error| Error::Limit(format!("cannot start the threads: {error}")))?);
            POOL.set(Some((threads, pool.clone())));
            pool
        }
    };
    if rayon::current_thread_index().is_none() {
        return pool.install(work);
    }
    // A worker of the caller's own pool would start its next solves while it waits, until its stack ran out.
    let pool: &ThreadPool = &pool;
    std::thread::scope(|scope| scope.spawn(|| pool.install(work)).join())
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
