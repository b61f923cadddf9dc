//! Fincke–Pohst enumeration of a leaf's ellipsoid in `f64`, with every rounding bounded ("Leaves").

use super::ball::{Ball, ROUNDING, two_to};
use super::embedding::Class;
use super::{MAX_CLASSES, Undecided};
use crate::field::MAX_DEGREE;
use crate::gram_schmidt::orthogonalise;

pub(super) const MAX_RANK: usize = MAX_DEGREE - 1;

/// A class of one pair has two columns only if the pair is two conjugate roots.
pub(super) const MAX_COLUMNS: usize = MAX_CLASSES + MAX_DEGREE / 2;

/// More than the relative error of a hundred roundings.
const SLACK: f64 = 1.0 / (1u64 << 40) as f64;

/// A row beyond 2 to this power, either way, is never stepped along.
const RANGE: i64 = 100;

type Columns = [f64; MAX_COLUMNS];

/// 2^exponent times a vector whose entries are at most 1, each known to within `radius`.
#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    pub(super) entries: Columns,
    pub(super) radius: f64,
    pub(super) exponent: i64,
}

/// The known product of the scaled |α_i − α_j| over one orbit.
pub(super) struct Product<'a> {
    classes: &'a [Class],
    least: f64,
    most: f64,
    /// How many leading rows vanish on the orbit.
    flat: usize,
}

impl<'a> Product<'a> {
    /// From the square of the product, mantissa·2^exponent, with 1/2 ≤ mantissa ≤ 2⁶³.
    pub(super) fn new(classes: &'a [Class], mantissa: f64, exponent: i64, flat: usize) -> Self {
        let root = (mantissa * two_to(exponent.clamp(-900, 900))).sqrt();
        Self {
            classes,
            least: if exponent < -900 { 0.0 } else { root * (1.0 - SLACK) },
            most: root * (1.0 + SLACK),
            flat,
        }
    }
}

/// A lattice in which the points sought have modulus at most 1 in every class.
pub(super) struct Lattice<'a> {
    pub(super) rows: &'a [Row],
    /// The class of each column.
    pub(super) classes: &'a [usize],
    /// The weight of each class.
    pub(super) weights: &'a [f64],
    pub(super) products: Vec<Product<'a>>,
    /// A point of the index is at most this multiple of another point.
    pub(super) multiples: i64,
}

/// The sum of the rows that are fixed so far.
#[derive(Clone, Copy, Default)]
struct Partial {
    columns: Columns,
    /// The error of each column.
    radius: f64,
    /// Its components along the Gram–Schmidt vectors.
    components: [Ball; MAX_RANK],
    is_moved: bool,
}

struct Walk<'a> {
    lattice: &'a Lattice<'a>,
    mu: [[Ball; MAX_RANK]; MAX_RANK],
    /// Lower bounds on the squared Gram–Schmidt norms.
    norms: [f64; MAX_RANK],
    point: [i64; MAX_RANK],
    steps: i64,
    report: &'a mut dyn FnMut(&[i64]),
}

impl Lattice<'_> {
    /// Reports, up to sign, every point that is not shown to miss the polydisc or a product.
    pub(super) fn enumerate(&self, steps: u32, report: &mut dyn FnMut(&[i64])) -> Result<(), Undecided> {
        let rank = self.rows.len();
        let mut weights = Columns::default();
        weights.iter_mut().zip(self.classes).for_each(|(weight, &class)| *weight = self.weights[class]);
        let total: f64 = weights.iter().sum();
        let mut mu = [[Ball::default(); MAX_RANK]; MAX_RANK];
        for (a, first) in self.rows.iter().enumerate() {
            for (b, second) in self.rows[..=a].iter().enumerate() {
                let mid =
                    (0..self.classes.len()).map(|c| weights[c] * first.entries[c] * second.entries[c]).sum();
                let radius = first.radius + second.radius + first.radius * second.radius + SLACK;
                mu[a][b] = Ball::rounded(mid, total * radius);
            }
        }
        orthogonalise::<Ball>(&mut mu, rank);
        let mut norms = [0.0; MAX_RANK];
        for b in 0..rank {
            norms[b] = mu[b][b].positive_floor().ok_or(Undecided::Skew)?;
        }
        let room = self.weights.iter().sum::<f64>() * (1.0 + SLACK);
        let mut walk = Walk { lattice: self, mu, norms, point: [0; MAX_RANK], steps: steps.into(), report };
        walk.descend(rank - 1, &Partial::default(), room)
    }

    /// Whether the sum can have modulus at most 1 in every class of the orbit, and its product there.
    #[inline]
    fn admits(&self, sum: &Partial, product: &Product) -> bool {
        // The error of a modulus. Its roundings are within the slack, since the radius grows with the terms.
        let error = 1.5 * sum.radius + SLACK;
        let (mut least, mut most) = (1.0, 1.0);
        for &(re, im, is_double) in product.classes {
            let modulus = im.map_or(sum.columns[re].abs(), |im| {
                (sum.columns[re].powi(2) + sum.columns[im].powi(2)).sqrt()
            });
            let (low, high) = ((modulus - error).max(0.0), (modulus + error).min(1.0));
            if low > 1.0 {
                return false;
            }
            least *= if is_double { low * low } else { low };
            most *= if is_double { high * high } else { high };
        }
        least <= product.most && most >= product.least
    }
}

impl Walk<'_> {
    /// Runs over the coordinates up to `level`, given the later ones and the `room` that they leave.
    fn descend(&mut self, level: usize, above: &Partial, room: f64) -> Result<(), Undecided> {
        let lattice = self.lattice;
        // The rows that are left cannot change these products. If nothing has moved they are 0.
        let mut settled = lattice.products.iter().filter(|product| product.flat == level + 1).peekable();
        if settled.peek().is_some()
            && !(above.is_moved && settled.all(|product| lattice.admits(above, product)))
        {
            return Ok(());
        }

        let row = &lattice.rows[level];
        let unit = two_to(row.exponent.clamp(-RANGE, RANGE));
        let Ball { mid, radius } = above.components[level];
        let width = ((room / self.norms[level]).sqrt() + radius) * (1.0 + SLACK) + mid.abs() * SLACK;
        let (mut first, mut last) = (((-mid - width) / unit).ceil(), ((-mid + width) / unit).floor());
        if row.exponent < -RANGE {
            (first, last) = (f64::NEG_INFINITY, f64::INFINITY);
        }
        if !above.is_moved {
            first = if level == 0 { 1.0 } else { 0.0 };
            last = if level == 0 { last.min(lattice.multiples as f64) } else { last };
        }
        let is_faithful = row.exponent.abs() <= RANGE;
        if first > last {
            return Ok(());
        }
        let few = last - first < self.steps as f64 && first.abs() < 1e12;
        if !few || (row.exponent > RANGE && (first != 0.0 || last != 0.0)) {
            return Err(Undecided::Crowded);
        }
        self.steps -= (last - first) as i64 + 1;

        let mut here = *above;
        for y in first as i64..=last as i64 {
            self.point[level] = y;
            let z = y as f64 * unit;
            for c in 0..MAX_COLUMNS {
                here.columns[c] = above.columns[c] + z * row.entries[c];
            }
            here.radius = above.radius + z.abs() * (row.radius + SLACK);
            if level == 0 {
                if !is_faithful || lattice.products.iter().all(|product| lattice.admits(&here, product)) {
                    (self.report)(&self.point[..lattice.rows.len()]);
                }
                continue;
            }
            let offset = ((z + mid).abs() - (radius + (z.abs() + mid.abs()) * ROUNDING)).max(0.0);
            let left = room * (1.0 + SLACK) - self.norms[level] * offset * offset * (1.0 - SLACK);
            if left >= 0.0 {
                for b in 0..level {
                    here.components[b] =
                        &above.components[b] - &(&Ball { mid: -z, radius: 0.0 } * &self.mu[level][b]);
                }
                here.is_moved = above.is_moved || y != 0;
                self.descend(level - 1, &here, left)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
