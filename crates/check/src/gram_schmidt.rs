//! Gram–Schmidt orthogonalisation in any ball arithmetic.

use monogenic_flint::Real;
use std::ops::{Div, Mul, Sub};

/// Overwrites the lower triangle of a Gram matrix with μ_ij below the diagonal and |b*_i|² on it.
pub(crate) fn orthogonalise<T: Clone>(gram: &mut [impl AsMut<[T]>], dimension: usize)
where
    for<'a> &'a T: Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    for j in 0..dimension {
        let norm = gram[j].as_mut()[j].clone();
        // Later rows first: row i still needs the undivided entries of the rows up to i.
        for i in (j + 1..dimension).rev() {
            let mu = &gram[i].as_mut()[j] / &norm;
            for k in j + 1..=i {
                let projection = &mu * &gram[k].as_mut()[j];
                let entry = &mut gram[i].as_mut()[k];
                *entry = &*entry - &projection;
            }
            gram[i].as_mut()[j] = mu;
        }
    }
}

pub(crate) fn dot(a: &[Real], b: &[Real]) -> Real {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// The squared Gram–Schmidt norms of the rows.
pub(crate) fn squared_norms(rows: &[Vec<Real>]) -> Vec<Real> {
    let mut gram: Vec<Vec<Real>> =
        (0..rows.len()).map(|i| rows[..=i].iter().map(|b| dot(&rows[i], b)).collect()).collect();
    orthogonalise::<Real>(&mut gram, rows.len());
    gram.into_iter().filter_map(|mut row| row.pop()).collect()
}
