//! Pure fields of odd prime degree, and which polynomials x^p − m define the same one.

use monogenic::{BigInt, Polynomial};
use num_traits::{One, Signed, Zero};

/// The real root of an irreducible x^p − m, for p = 3, 5 or 7. Nothing here factors m.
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

#[cfg(test)]
mod tests {
    use super::*;

    fn quintic(m: i32) -> Radical {
        Radical::of(&Polynomial::pure_quintic(m)).unwrap()
    }

    #[test]
    fn only_an_irreducible_monic_binomial_of_odd_prime_degree_has_one() {
        assert_eq!((quintic(7).degree(), quintic(7).radicand()), (5, &7.into()));
        for text in ["x^5 + 32", "2*x^5 - 7", "x^5 - x - 7", "x^4 - 7"] {
            assert!(Radical::of(&text.parse().unwrap()).is_none(), "{text}");
        }
    }

    #[test]
    fn a_field_is_recognised_under_every_radicand() {
        assert!(quintic(2).same_field(&quintic(-8 * 243)));
        assert!(!quintic(12).same_field(&quintic(6)));
        // The field of x^5 - 8 has discriminant 50000, and the root of x^5 - 2 generates its integers.
        assert_eq!(quintic(8).generating_radicand(&50_000.into()), Some(2.into()));
        assert_eq!(quintic(7).generating_radicand(&300_125.into()), None);
    }
}
