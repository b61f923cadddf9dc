//! Keeping a call on the caller's core.
//!
//! The caller sleeps while PARI's thread works. Linux would wake each of them on another, idle core,
//! which on a virtual machine took a seventh of the time for x⁵ − 11. So both are tied to the caller's
//! core while they sleep, and set free once they run. If that is refused, only time is lost.

pub(crate) use system::{Cores, Tie, announce};

#[cfg(target_os = "linux")]
mod system {
    use rustix::thread::{CpuSet, Pid, gettid, sched_getaffinity, sched_getcpu, sched_setaffinity};
    use std::sync::OnceLock;

    static SERVER: OnceLock<Pid> = OnceLock::new();

    /// Declares this thread to be PARI's. Until then it has the cores of the thread that started it.
    pub(crate) fn announce() {
        SERVER.get_or_init(gettid);
    }

    /// The cores that the caller was allowed.
    #[derive(Clone, Copy)]
    pub(crate) struct Cores(Option<CpuSet>);

    impl Cores {
        /// Lets this thread run on all of them.
        pub(crate) fn allow(self) {
            if let Some(cores) = self.0 {
                _ = sched_setaffinity(None, &cores);
            }
        }
    }

    /// Holds this thread on its core until it is dropped.
    pub(crate) struct Tie(pub(crate) Cores);

    impl Tie {
        /// Ties this thread and PARI's, which must be waiting, to this core.
        pub(crate) fn both() -> Self {
            let core = sched_getcpu();
            let cores = sched_getaffinity(None).ok().filter(|_| core < CpuSet::MAX_CPU);
            if cores.is_some() {
                let mut here = CpuSet::new();
                here.set(core);
                _ = sched_setaffinity(None, &here);
                _ = SERVER.get().map(|&server| sched_setaffinity(Some(server), &here));
            }
            Self(Cores(cores))
        }
    }

    impl Drop for Tie {
        fn drop(&mut self) {
            self.0.allow();
        }
    }

    #[test]
    fn a_call_leaves_both_threads_free() {
        let before = sched_getaffinity(None).unwrap();
        for expression in ["1 + 1", "1/0", "2"] {
            assert_eq!(crate::call("", expression).is_ok(), expression != "1/0");
            assert_eq!([None, SERVER.get().copied()].map(sched_getaffinity), [Ok(before); 2]);
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    pub(crate) fn announce() {}

    #[derive(Clone, Copy)]
    pub(crate) struct Cores;

    impl Cores {
        pub(crate) fn allow(self) {}
    }

    pub(crate) struct Tie(pub(crate) Cores);

    impl Tie {
        pub(crate) fn both() -> Self {
            Self(Cores)
        }
    }
}
