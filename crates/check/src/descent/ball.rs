//! Ball arithmetic in `f64`, for the small and well-scaled matrices of a leaf.

use std::ops::{Div, Mul, Sub};

/// More than the relative error of a few roundings.
pub(super) const ROUNDING: f64 = 1.0 / (1u64 << 48) as f64;

/// More than any loss to underflow.
pub(super) const UNDERFLOW: f64 = 1e-100;

/// 2^exponent, for |exponent| ≤ 1000.
pub(super) fn two_to(exponent: i64) -> f64 {
    debug_assert!(exponent.abs() <= 1000);
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The numbers within `radius` of `mid`. A ball that is not finite fails every test.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ball {
    pub(super) mid: f64,
    pub(super) radius: f64,
}

impl Ball {
    /// A ball from a midpoint and a radius that were each computed with a few roundings.
    #[inline]
    pub(super) fn rounded(mid: f64, radius: f64) -> Self {
        Self { mid, radius: radius + (radius + mid.abs()) * ROUNDING + UNDERFLOW }
    }

    /// A number below the ball, if the ball is positive.
    #[inline]
    pub(super) fn positive_floor(self) -> Option<f64> {
        (self.mid > 2.0 * self.radius).then_some((self.mid - self.radius) * (1.0 - ROUNDING))
    }
}

impl Sub for &Ball {
    type Output = Ball;
    #[inline]
    fn sub(self, other: Self) -> Ball {
        Ball::rounded(self.mid - other.mid, self.radius + other.radius)
    }
}

impl Mul for &Ball {
    type Output = Ball;
    #[inline]
    fn mul(self, other: Self) -> Ball {
        Ball::rounded(
            self.mid * other.mid,
            self.mid.abs() * other.radius + self.radius * (other.mid.abs() + other.radius),
        )
    }
}

impl Div for &Ball {
    type Output = Ball;
    /// Only positive divisors are needed; others give the whole line.
    #[inline]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the radius of a quotient")]
    fn div(self, other: Self) -> Ball {
        let mid = self.mid / other.mid;
        let radius = other.positive_floor().map(|floor| (self.radius + mid.abs() * other.radius) / floor);
        Ball::rounded(mid, radius.unwrap_or(f64::INFINITY))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monogenic_flint::Real;

    fn exact(x: f64) -> Real {
        Real::from((x * two_to(60)) as i64).shifted(-60).with_precision(300)
    }

    #[test]
    fn results_hold_the_exact_values_at_the_corners() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut ball =
                || Ball { mid: 1.0 + random.f64(), radius: [0.0, 0.25, two_to(-30)][random.usize(..3)] };
            let (a, b) = (ball(), ball());
            for (s, t) in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)] {
                let (x, y) = (exact(a.mid) + exact(s * a.radius), exact(b.mid) + exact(t * b.radius));
                for (found, wanted) in [(&a - &b, &x - &y), (&a * &b, &x * &y), (&a / &b, &x / &y)] {
                    assert!((exact(found.mid) - wanted).abs().to_f64() < found.radius);
                }
            }
        }
    }
}
