//! Sizes on a logarithmic grid: level v stands for 2^(v/16).

use monogenic_flint::Int;

/// Levels per bit.
pub const LEVELS_PER_BIT: i64 = 16;

/// ⌊2^(52 + j/16)⌋.
const POWERS: [i64; 16] = [
    0x10000000000000,
    0x10b5586cf9890f,
    0x1172b83c7d517a,
    0x12387a6e756238,
    0x1306fe0a31b715,
    0x13dea64c123422,
    0x14bfdad5362a27,
    0x15ab07dd485429,
    0x16a09e667f3bcc,
    0x17a11473eb0186,
    0x18ace5422aa0db,
    0x19c49182a3f090,
    0x1ae89f995ad3ad,
    0x1c199bdd85529c,
    0x1d5818dcfba487,
    0x1ea4afa2a490d9,
];

/// ⌊2^(20 + level/16)⌋, for level < 16·32.
pub(super) fn fixed_power(level: i64) -> i64 {
    POWERS[(level & 15) as usize] >> (32 - (level >> 4)).min(63)
}

/// (m, e) with 1 ≤ m < 2 and m·2^e within 2⁻⁵² of 2^(level/16), relatively.
pub(super) fn power(level: i64) -> (f64, i64) {
    (POWERS[(level & 15) as usize] as f64 / POWERS[0] as f64, level >> 4)
}

/// ⌊16·log₂ √square⌋, for a positive integer.
pub(super) fn level_of_root(square: &Int) -> i64 {
    square.pow(8).bits() - 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_holds_the_floors() {
        for (j, &floor) in POWERS.iter().enumerate() {
            let exact = Int::from(1).shifted(52 * 16 + j as i64);
            assert!(Int::from(floor).pow(16) <= exact && exact < Int::from(floor + 1).pow(16));
        }
        assert_eq!([-2000, -16, 0, 8].map(fixed_power), [0, 1 << 19, 1 << 20, 1_482_910]);
        assert_eq!([1, 2, 3, 4].map(|square| level_of_root(&Int::from(square))), [0, 8, 12, 16]);
    }
}
