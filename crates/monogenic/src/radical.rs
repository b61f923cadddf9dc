//! Pure fields of odd prime degree, and which polynomials x^p − m define the same one.

use crate::Polynomial;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// The real root of an irreducible x^p − m, for p = 3, 5 or 7. Nothing here factors m.
///
/// ```
/// use monogenic::{Polynomial, Radical};
/// let root = |m: i32| Radical::of(&Polynomial::pure_quintic(m)).unwrap();
/// assert!(root(2).same_field(&root(-8 * 243)) && !root(12).same_field(&root(6)));
/// // The field of x^5 - 8 has discriminant 50000, and the root of x^5 - 2 generates its integers.
/// assert_eq!(root(8).generating_radicand(&50_000.into()), Some(2.into()));
/// assert_eq!(root(7).generating_radicand(&300_125.into()), None);
/// assert_eq!((root(7).degree(), root(7).radicand()), (5, &7.into()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radical {
    degree: u32,
    radicand: BigInt,
}

impl Radical {
    /// The root of `f`, if `f` is such a polynomial.
    pub fn of(f: &Polynomial) -> Option<Self> {
        let [constant, middle @ .., leading] = f.coefficients() else { return None };
        let degree = [3, 5, 7].into_iter().find(|&p| p as usize == f.degree())?;
        let pure = leading.is_one() && middle.iter().all(Zero::is_zero) && root(constant, degree).is_none();
        pure.then(|| Self { degree, radicand: -constant })
    }

    /// p.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// m.
    pub fn radicand(&self) -> &BigInt {
        &self.radicand
    }

    /// Whether both generate one field. By Kummer theory that is so exactly if m·m′^k is a p-th power
    /// for some k from 1 to p − 1.
    pub fn same_field(&self, other: &Self) -> bool {
        let p = self.degree;
        p == other.degree && (1..p).any(|k| root(&(&self.radicand * other.radicand.pow(k)), p).is_some())
    }

    /// The m′ > 0, if there is one, for which a root of x^p − m′ generates the ring of integers of
    /// this field, given the field's discriminant. That must be ±p^p·m′^(p−1), which leaves one candidate.
    pub fn generating_radicand(&self, discriminant: &BigInt) -> Option<BigInt> {
        let p = self.degree;
        let (size, factor) = (discriminant.abs(), BigInt::from(p).pow(p));
        let radicand =
            root(&(&size / &factor), p - 1).filter(|m| !m.is_zero() && m.pow(p - 1) * factor == size)?;
        let candidate = Self { degree: p, radicand };
        self.same_field(&candidate).then_some(candidate.radicand)
    }
}

/// The exact n-th root of |a|.
fn root(a: &BigInt, n: u32) -> Option<BigInt> {
    Some(a.abs().nth_root(n)).filter(|root| root.pow(n) == a.abs())
}
