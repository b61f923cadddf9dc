//! A basis of the points that follows the descent from leaf to leaf.

use crate::lattice::Reducer;
use monogenic_check::Checked;
use monogenic_check::descent::{Cell, Embedding, LEVELS_PER_BIT, Levels, Region};
use monogenic_flint::{Matrix, matrix};

/// A basis that is reduced for the last leaf's ellipsoid.
#[derive(Clone)]
pub(super) struct Frame {
    reducer: Reducer,
    /// The bits after the point in the reducer's image.
    bits: i64,
}

impl Frame {
    pub(super) fn new(embedding: &Embedding) -> Checked<Self> {
        let field = embedding.conjugates.field;
        let identity = matrix::identity(field.degree() - 1);
        // A basis of powers of a large root is far from reduced.
        let (bits, image) =
            embedding.apply(&identity, field.discriminant.bits() + field.order.cancellation())?;
        let weights = vec![0.0; embedding.classes.len()];
        let mut reducer = Reducer::new(&identity, &image, weights.clone());
        reducer.move_to(&weights);
        Ok(Self { reducer, bits })
    }

    /// Reduces the basis for a cell.
    pub(super) fn fit(&mut self, cell: &Cell, reach: &Levels, region: &Region) -> Checked<()> {
        let (embedding, weights) = (region.embedding, region.constraints.weights(cell));
        let weight =
            |&class: &usize| weights[class].log2() / 2.0 - reach[class] as f64 / LEVELS_PER_BIT as f64;
        let target: Vec<f64> = embedding.classes.iter().map(weight).collect();
        // On the way the basis grows to at most the ratio of the heaviest column to the lightest.
        let range = |weights: &[f64]| {
            weights.iter().fold(f64::MIN, |a, &b| a.max(b)) - weights.iter().fold(f64::MAX, |a, &b| a.min(b))
        };
        let skew = range(&target).max(range(self.reducer.weights())) as i64;
        // The image's error grows with the basis, whose entries can be large even for small points.
        let size = self.reducer.basis_bits() + embedding.conjugates.field.order.cancellation();
        let needed = skew + size.max(skew) / 2 + 30;
        if self.bits < needed || self.bits > 2 * needed + 128 {
            self.recompute(embedding, needed + needed / 4)?;
        }
        self.reducer.move_to(&target);
        Ok(())
    }

    /// Reduces again on a sharper image, when the checks find the basis too skew.
    pub(super) fn reduce_exactly(&mut self, embedding: &Embedding) -> Checked<()> {
        self.recompute(embedding, 2 * self.bits + self.reducer.basis_bits())?;
        self.reducer.reduce_exactly();
        Ok(())
    }

    fn recompute(&mut self, embedding: &Embedding, bits: i64) -> Checked<()> {
        let basis = self.reducer.basis();
        let (bits, image) = embedding.apply(&basis, bits)?;
        *self = Self { reducer: Reducer::new(&basis, &image, self.reducer.weights().to_vec()), bits };
        Ok(())
    }

    pub(super) fn basis(&self) -> Matrix {
        self.reducer.basis()
    }
}
