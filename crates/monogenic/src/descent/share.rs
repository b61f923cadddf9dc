//! Which subtrees are separate tasks. It does not depend on the threads, so neither does the tree.

use monogenic_check::descent::Region;

/// The units of progress that a region counts for.
pub(crate) const PROGRESS: usize = 1 << 16;

/// What a subtree may still do, and how much of the work it stands for.
#[derive(Clone, Copy)]
pub(super) struct Share {
    forks: usize,
    pub(super) progress: u64,
}

impl Share {
    /// A task starts from its parent's lattice basis, which is further away, so small trees get few.
    pub(super) fn whole(region: &Region) -> Self {
        Self { forks: region.constraints.classes().saturating_sub(6), progress: PROGRESS as u64 }
    }

    /// The shares of the two halves, unless they stay one task. The half round the origin holds
    /// every smaller scale, and so most of the work: it keeps its forks.
    pub(super) fn divide(self, origin: Option<usize>) -> Option<[Self; 2]> {
        let forks = self.forks.checked_sub(1)?;
        let part = self.progress / if origin.is_some() { 32 } else { 2 };
        let mut halves = [Self { forks, progress: part }; 2];
        halves[origin.unwrap_or(0)] =
            Self { forks: origin.map_or(forks, |_| self.forks), progress: self.progress - part };
        Some(halves)
    }
}
