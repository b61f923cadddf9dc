//! Which subtrees are separate tasks. It does not depend on the threads, so neither does the tree.

use monogenic_check::descent::{LEVELS_PER_BIT, Region};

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
    /// A tree is large if it has many classes, spans thousands of bits, or has a large index.
    pub(super) fn whole(region: &Region) -> Self {
        let bits = (region.root.hi[0] - region.root.lo[0]) / LEVELS_PER_BIT;
        let least = if bits > 4000 || region.index > 10_000 { 4 } else { 0 };
        Self { forks: region.constraints.classes().saturating_sub(6).max(least), progress: PROGRESS as u64 }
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
