//! When a cell is small enough to enumerate, and where to cut it if not.

use monogenic_check::certificate::Node;
use monogenic_check::descent::{Cell, LEVELS_PER_BIT, Levels, Region};

/// 16·log₂ of half the volume of the ball of radius √r in dimension r, by degree r + 1.
const BALL: [i64; 8] = [0, 0, 0, 26, 55, 85, 115, 146];

pub(crate) fn knob(at: usize) -> i64 {
    static K: std::sync::LazyLock<Vec<i64>> = std::sync::LazyLock::new(|| {
        std::env::var("K").unwrap_or("8,0,0,0,0".into()).split(',').map(|x| x.parse().unwrap()).collect()
    });
    K[at]
}

/// The level of the number of points that the cell's ellipsoid should hold.
fn points(region: &Region, reach: &Levels) -> i64 {
    let field = region.embedding.conjugates.field;
    let step = |i: usize| (0..i).map(|j| reach[region.constraints.class(i, j)]).min().unwrap_or(0);
    (1..field.degree()).map(step).sum::<i64>() + BALL[field.degree()]
        - field.discriminant.bits() * LEVELS_PER_BIT / 2
}

pub(super) fn is_small(region: &Region, reach: &Levels) -> bool {
    points(region, reach) <= knob(0) * LEVELS_PER_BIT
}

/// A cut, unless the cell is a single level in every class.
pub(super) fn choose(region: &Region, cell: &Cell, _reach: &Levels) -> Option<Node> {
    let class = (0..region.constraints.classes()).max_by_key(|&class| cell.hi[class] - cell.lo[class])?;
    (cell.lo[class] < cell.hi[class]).then(|| Node::Split(class, (cell.lo[class] + cell.hi[class]) >> 1))
}
