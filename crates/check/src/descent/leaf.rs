//! A leaf: a basis of the points, scaled so that the cell lies in a polydisc of radius 1 ("Leaves").

use super::ball::{ROUNDING, two_to};
use super::enumeration::{Lattice, MAX_COLUMNS, MAX_RANK, Product, Row};
use super::grid::{LEVELS_PER_BIT, power};
use super::{Cell, Hits, Levels, Region};
use crate::Flaw;
use monogenic_flint::{Int, Matrix, matrix};

/// Every row is computed with at least this many correct bits.
const ACCURACY: i64 = 24;

/// Why a leaf was not enumerated to its end.
#[derive(Debug, thiserror::Error)]
pub enum Undecided {
    /// The basis is too skew for `f64`.
    #[error("the basis is not reduced")]
    Skew,
    /// The cell must be split.
    #[error("the cell has too many points")]
    Crowded,
    /// The basis is none, or the precision ran out.
    #[error(transparent)]
    Flawed(#[from] Flaw),
}

impl Region<'_> {
    /// The most steps that one leaf may take: 2²², and up to 64 times as many for a large index.
    pub fn most_steps(&self) -> u32 {
        1 << (22 + 2 * self.index.ilog2() / self.embedding.conjugates.field.degree() as u32).min(28)
    }

    /// Gives `hits` every point of the region in a tightened cell, in at most `steps` steps.
    pub fn enumerate(
        &self,
        cell: &Cell,
        reach: &Levels,
        basis: &Matrix,
        steps: u32,
        hits: &Hits,
    ) -> Result<(), Undecided> {
        let field = self.embedding.conjugates.field;
        if !matrix::is_square(basis, field.degree() - 1) || !matrix::determinant(basis).is_unit() {
            return Err(Flaw::from("the basis is not unimodular").into());
        }
        let shortest = reach[..self.constraints.classes()].iter().fold(0, |least, &level| level.min(least));
        let mut bits = matrix::bits(basis) + 5 + ACCURACY + 4 - shortest / LEVELS_PER_BIT;
        let (rows, flat) = loop {
            let (held, values) = self.embedding.apply(basis, bits)?;
            match self.scale(basis, &values, held, reach) {
                Some(scaled) => break scaled,
                None => bits = 2 * held,
            }
        };
        let product = |(orbit, flat): (usize, usize)| {
            let ((mantissa, exponent), sizes) =
                (self.squares[orbit].to_float(), &self.constraints.orbits[orbit].0);
            let (scale, shift) =
                power(-2 * sizes.iter().zip(reach).map(|(size, level)| size * level).sum::<i64>());
            Product::new(&self.embedding.orbits[orbit], mantissa * scale, exponent + shift, flat)
        };
        let pairs = self.embedding.conjugates.pairs.all.len() as u32;
        let lattice = Lattice {
            rows: &rows[..basis.len()],
            classes: &self.embedding.classes,
            weights: &self.constraints.weights(cell)[..self.constraints.classes()],
            products: flat.into_iter().enumerate().map(product).collect(),
            multiples: (1..)
                .take_while(|y: &u64| y.checked_pow(pairs).is_some_and(|y| y <= self.index))
                .count() as i64,
        };
        lattice.enumerate(steps, &mut |y| {
            let y: Vec<Int> = y.iter().map(|&y| y.into()).collect();
            hits.test(field, self.index, matrix::combine(&y, basis));
        })
    }

    /// The rows over the reach, and for each orbit how many leading rows vanish on it exactly.
    /// `None` if the values are too coarse.
    fn scale(
        &self,
        basis: &Matrix,
        values: &Matrix,
        bits: i64,
        reach: &Levels,
    ) -> Option<([Row; MAX_RANK], Vec<usize>)> {
        let (classes, orbits) = (&self.embedding.classes, &self.constraints.orbits);
        let (mut rows, mut flat) = ([Row::default(); MAX_RANK], vec![0; orbits.len()]);
        for (b, (point, values)) in basis.iter().zip(values).enumerate() {
            // At most 6 coordinates, each with an error of 4 times its size; far below 2^bits/4.
            let error = matrix::bits(std::slice::from_ref(point)) + 5;
            // The differences over an orbit are conjugate algebraic integers up to sign: all below 1 means all 0.
            let mut vanishes = [false; MAX_COLUMNS];
            for (orbit, (sizes, _)) in orbits.iter().enumerate().filter(|_| orbits.len() > 1) {
                let columns = (0..classes.len()).filter(|&c| sizes[classes[c]] > 0);
                if columns.clone().all(|c| values[c].bits() <= bits - 2) {
                    columns.for_each(|c| vanishes[c] = true);
                    flat[orbit] += usize::from(flat[orbit] == b);
                }
            }

            let mut entries = [(0.0, 0); MAX_COLUMNS];
            let (mut size, mut noise) = (i64::MIN / 2, i64::MIN / 2);
            for (c, value) in values.iter().enumerate().filter(|(c, _)| !vanishes[*c]) {
                let ((mantissa, exponent), (scale, shift)) = (value.to_float(), power(-reach[classes[c]]));
                entries[c] = (mantissa * scale, exponent + shift);
                size = size.max(value.bits() + shift + 1);
                noise = noise.max(error + shift + 1);
            }
            if noise > size - ACCURACY {
                return None;
            }
            let row = &mut rows[b];
            for (entry, &(mantissa, exponent)) in row.entries.iter_mut().zip(&entries[..classes.len()]) {
                // What is dropped here is below 2⁻¹³⁰, and so within the rounding allowance.
                *entry = if mantissa == 0.0 || exponent - size < -200 {
                    0.0
                } else {
                    mantissa * two_to(exponent - size)
                };
            }
            row.radius = two_to((noise - size).max(-200)) + ROUNDING;
            row.exponent = size - bits;
        }
        Some((rows, flat))
    }
}

#[cfg(test)]
mod tests;
