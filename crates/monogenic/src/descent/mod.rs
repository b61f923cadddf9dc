//! Growing the tree of cells. The checks tighten each cell and enumerate each leaf; this module
//! only chooses where to cut and which basis to use.

mod cut;
mod frame;

use crate::Monitor;
use frame::Frame;
use monogenic_check::certificate::{Node, Tree};
use monogenic_check::descent::{Cell, Hits, MAX_LEAF_STEPS, Region, Undecided};
use monogenic_check::{Checked, Flaw};

/// The steps after which a leaf is given up and cut.
const LEAF_STEPS: u32 = 1 << 14;

/// The part of a tree below one cell.
#[derive(Default)]
pub(crate) struct Subtree {
    /// Its nodes, if they are kept.
    pub(crate) nodes: Tree,
    pub(crate) cells: u64,
    pub(crate) leaves: u64,
}

impl Subtree {
    fn append(&mut self, mut other: Self) {
        self.nodes.append(&mut other.nodes);
        self.cells += other.cells;
        self.leaves += other.leaves;
    }
}

/// A descent through one region.
pub(crate) struct Descent<'a> {
    pub(crate) region: &'a Region<'a>,
    pub(crate) hits: &'a Hits,
    pub(crate) keep_nodes: bool,
    /// Called after each leaf; the descent is abandoned once it returns false.
    pub(crate) go_on: &'a (dyn Fn() -> bool + Sync),
    pub(crate) monitor: &'a Monitor,
}

impl Descent<'_> {
    /// The depth down to which subtrees are separate tasks. It does not depend on the threads, so
    /// neither does the tree.
    fn forks(region: &Region) -> u32 {
        (region.constraints.classes() as u32).saturating_sub(2).min(12)
    }

    /// The units of progress that a region counts for.
    pub(crate) fn tasks(region: &Region) -> usize {
        1 << Self::forks(region)
    }

    /// Covers the region, unless `go_on` says to stop.
    pub(crate) fn run(&self) -> Checked<Subtree> {
        let mut tree = Subtree::default();
        let mut frame = Frame::new(self.region.embedding)?;
        self.visit(self.region.root.clone(), &mut frame, Some(Self::forks(self.region)), &mut tree)?;
        Ok(tree)
    }

    fn visit(
        &self,
        mut cell: Cell,
        frame: &mut Frame,
        forks: Option<u32>,
        tree: &mut Subtree,
    ) -> Checked<()> {
        if !(self.go_on)() {
            return Ok(());
        }
        let node = self.resolve(&mut cell, frame)?;
        tree.cells += 1;
        tree.leaves += u64::from(matches!(node, Node::Leaf(_)));
        let halves = if let Node::Split(class, level) = node { Some(cell.split(class, level)) } else { None };
        if self.keep_nodes {
            tree.nodes.push(node);
        }
        match (halves, forks) {
            (Some([lower, upper]), Some(forks @ 1..)) => {
                let (mut other_frame, mut other_tree) = (frame.clone(), Subtree::default());
                let (first, second) = rayon::join(
                    || self.visit(lower, frame, Some(forks - 1), tree),
                    || self.visit(upper, &mut other_frame, Some(forks - 1), &mut other_tree),
                );
                tree.append(other_tree);
                return first.and(second);
            }
            (Some(halves), _) => {
                halves.into_iter().try_for_each(|half| self.visit(half, frame, None, tree))?
            }
            (None, _) => {}
        }
        forks.inspect(|forks| self.monitor.advance_by(1 << forks));
        Ok(())
    }

    /// Tightens a cell, and empties, enumerates or cuts it.
    fn resolve(&self, cell: &mut Cell, frame: &mut Frame) -> Checked<Node> {
        let region = self.region;
        let Some(reach) = region.constraints.tighten(cell) else { return Ok(Node::Empty) };
        let cut = || cut::choose(region, cell, &reach);
        let is_small = cut::is_small(region, &reach);
        if let Some(split) = (!is_small).then(cut).flatten() {
            return Ok(split);
        }
        frame.fit(cell, &reach, region)?;
        let mut steps = if is_small { LEAF_STEPS } else { MAX_LEAF_STEPS };
        for attempt in 0..3 {
            let basis = frame.basis();
            match region.enumerate(cell, &reach, &basis, steps, self.hits) {
                Ok(()) => return Ok(Node::Leaf(basis)),
                Err(Undecided::Flawed(flaw)) => return Err(flaw),
                Err(Undecided::Skew) if attempt == 0 => frame.reduce_exactly(),
                Err(_) => match cut() {
                    Some(split) => return Ok(split),
                    None => steps = MAX_LEAF_STEPS,
                },
            }
        }
        Err(Flaw::from("a cell that cannot be cut has too many points"))
    }
}
