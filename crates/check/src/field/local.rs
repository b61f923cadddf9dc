//! An order at one prime: its radical, its maximality and its prime ideals ("The order").

use super::Order;
use super::ideal::{Ideal, index_of};
use crate::Checked;
use monogenic_flint::{Int, Matrix, matrix};

/// An order that is proved to be maximal at the prime p.
pub(crate) struct Localisation {
    p: Int,
    /// The matrix of x → x^p modulo p.
    frobenius: Matrix,
    /// A basis of the radical of p.
    radical: Matrix,
}

fn reduce(rows: &[Vec<Int>], p: &Int) -> Matrix {
    rows.iter().map(|row| row.iter().map(|x| x % p).collect()).collect()
}

/// A triangular basis of {x : x·map ≡ 0 mod p}, for a square matrix.
fn kernel(map: &[Vec<Int>], p: &Int) -> Matrix {
    let n = map.len();
    let graph: Matrix =
        map.iter().zip(matrix::identity(n)).map(|(image, x)| [image.clone(), x].concat()).collect();
    matrix::hermite_form(&graph, p)[n..].iter().map(|row| row[n..].to_vec()).collect()
}

fn frobenius(order: &Order, p: &Int) -> Matrix {
    let multiply = |x: &[Int], multiples: &[Vec<Int>]| {
        matrix::combine(x, multiples).iter().map(|c| c % p).collect::<Vec<_>>()
    };
    let power = |omega: &Matrix| {
        (0..p.bits() - 1).rev().fold(omega[0].clone(), |x, bit| {
            let square = multiply(&x, &order.multiples(&x));
            if (p.shifted(-bit) % Int::from(2)).is_zero() { square } else { multiply(&square, omega) }
        })
    };
    order.table().iter().map(power).collect()
}

impl Localisation {
    /// Pohst and Zassenhaus: an order is maximal at p if only multiples of p send the radical I into pI.
    pub(crate) fn check(order: &Order, p: &Int) -> Checked<Self> {
        let n = order.degree();
        let frobenius = frobenius(order, p);
        // An element is nilpotent modulo p if its q-th power vanishes, for any q ≥ n.
        let (mut q, mut power) = (p.clone(), frobenius.clone());
        while q < Int::from(n) {
            (q, power) = (q * p, reduce(&matrix::product(&power, &frobenius), p));
        }
        let radical = kernel(&power, p);
        let (inverse, denominator) = matrix::inverse(&radical).ok_or("a radical is degenerate")?;
        let action = |omega: &Matrix| matrix::product(&matrix::product(&radical, omega), &inverse).concat();
        let actions: Matrix = order.table().iter().map(action).collect();
        let conditions: Matrix =
            (0..n * n).map(|c| actions.iter().map(|a| &a[c] / &denominator).collect()).collect();
        ensure!(index_of(&matrix::hermite_form(&conditions, p)).is_unit(), "the order is not maximal at {p}");
        Ok(Self { p: p.clone(), frobenius, radical })
    }

    /// Checks that these ideals, each of which holds p, are exactly the primes above p.
    pub(crate) fn check_primes(&self, ideals: &[Ideal]) -> Checked<()> {
        let (p, n) = (&self.p, self.radical.len());
        // The solutions of x^p = x have one dimension for each prime.
        let mut map = self.frobenius.clone();
        (0..n).for_each(|a| map[a][a] = &map[a][a] - Int::from(1));
        let count = kernel(&map, p).iter().enumerate().filter(|(a, row)| row[*a].is_unit()).count();
        ensure!(ideals.len() == count, "there are {count} primes above {p}, but {} are listed", ideals.len());
        for (i, ideal) in ideals.iter().enumerate() {
            let reduced = self.radical.iter().all(|x| ideal.contains(x));
            let apart = ideals[..i].iter().all(|other| ideal.is_coprime_to(other));
            ensure!(
                reduced && apart && !ideal.index().is_unit(),
                "the ideals listed above {p} are not its primes"
            );
        }
        Ok(())
    }
}
