//! What the other crates assume about FLINT and Arb.

use monogenic_flint::{Complex, Int, Real, matrix, polynomial, release_caches_at_thread_exit};

fn ints(values: &[i64]) -> Vec<Int> {
    values.iter().map(|&a| Int::from(a)).collect()
}

#[test]
fn integers_agree_with_i128_around_the_word_boundary() {
    release_caches_at_thread_exit();
    let edges = [0, 1, 3, (1 << 31) + 1, (1 << 62) - 1, 1 << 62, (1 << 62) + 1, i64::MAX];
    let values: Vec<i64> = edges.iter().flat_map(|&a| [a, -a]).collect();
    for &a in &values {
        for &b in &values {
            let (x, y, a, b) = (Int::from(a), Int::from(b), i128::from(a), i128::from(b));
            let mut sum = x.clone();
            sum.add_product(&x, &y);
            for (found, wanted) in [(&x + &y, a + b), (&x - &y, a - b), (&x * &y, a * b), (sum, a + a * b)] {
                assert_eq!(found.to_string(), wanted.to_string());
                assert_eq!(wanted.to_string().parse(), Ok(found.clone()));
                assert_eq!(Int::from_words(&found.to_words()), found);
                assert_eq!(found.bits(), 128 - i64::from(wanted.unsigned_abs().leading_zeros()));
                let (mantissa, exponent) = found.to_float();
                let float = mantissa * 2f64.powi(exponent as i32);
                assert!((float as i128 - wanted).abs() <= wanted.abs() >> 51);
            }
            assert_eq!(x.cmp(&y), a.cmp(&b));
        }
    }
    assert!(["", "-", "+1", " 1", "1e3", "--1"].iter().all(|text| text.parse::<Int>().is_err()));
}

#[test]
fn primes_are_counted_on_both_sides_of_trial_division() {
    release_caches_at_thread_exit();
    let count = |range: std::ops::Range<i64>| range.filter(|&a| Int::from(a).is_prime()).count();
    assert_eq!([count(-10..1000), count(1_048_000..1_049_000)], [168, 66]);
    assert!(!Int::from(1021 * 1021).is_prime() && !Int::from(-1).shifted(70).is_prime());
}

#[test]
fn matrices() {
    release_caches_at_thread_exit();
    let m = vec![ints(&[2, 1]), ints(&[4, 8])];
    assert_eq!(matrix::determinant(&m), Int::from(12));
    assert_eq!(matrix::characteristic_polynomial(&m), ints(&[12, -10, 1]));
    assert_eq!(matrix::hermite_form(&m, &Int::from(12)), [ints(&[2, 1]), ints(&[0, 6])]);
    assert_eq!(matrix::hermite_form(&m[..1], &Int::from(4)), [ints(&[2, 1]), ints(&[0, 2])]);
    let (inverse, denominator) = matrix::inverse(&m).unwrap();
    assert_eq!(matrix::combine(&m[0], &inverse), [denominator, Int::from(0)]);
    assert!(matrix::inverse(&[ints(&[1, 2]), ints(&[2, 4])]).is_none());
    assert!(matrix::determinant(&matrix::lll_transformation(&[ints(&[1000]), ints(&[618])])).is_unit());
}

#[test]
fn roots_multiply_back_and_repeated_roots_are_refused() {
    release_caches_at_thread_exit();
    let f = ints(&[-1, -1, 0, 0, 0, 1]);
    let roots = polynomial::roots(&f, &[], 100).unwrap();
    assert_eq!(roots.iter().filter(|root| root.im.is_zero()).count(), 1);
    assert_eq!(polynomial::round(&polynomial::from_roots(&roots)), Some(f.clone()));
    assert!(polynomial::is_irreducible(&f) && !polynomial::is_irreducible(&ints(&[1, 2, 1])));
    assert!(polynomial::roots(&ints(&[1, 2, 1]), &[], 100).is_none());
    assert!(polynomial::irreducible_factors(&ints(&[0, 0])).is_empty());
}

#[test]
fn roots_are_found_in_tight_clusters_at_zero_and_far_out() {
    release_caches_at_thread_exit();
    let (a, int) = (Int::from(10).pow(100), Int::from);
    // x⁴ ∓ 2(ax − 1)² has two roots within 10⁻³⁰⁰ of each other: real for −, conjugate for +.
    let cluster = |c: i32| vec![int(c), int(-2 * c) * &a, int(c) * &a * &a, int(0), int(1)];
    let far = vec![-&a.pow(9), int(0), int(0), int(0), int(0), int(1)];
    let cases = [(cluster(-2), 4), (cluster(2), 0), (far, 1), (ints(&[0, 2, 0, 1]), 1), (ints(&[0, 1]), 1)];
    for (f, real) in cases {
        let roots = polynomial::roots(&f, &polynomial::roots(&f, &[], 10).unwrap(), 4000).unwrap();
        assert_eq!(roots.iter().filter(|root| root.im.is_zero()).count(), real);
        assert_eq!(polynomial::round(&polynomial::from_roots(&roots)), Some(f));
    }
}

#[test]
fn logarithms_are_narrow_all_round_the_circle() {
    release_caches_at_thread_exit();
    for k in 0..8 {
        let log = Complex::root_of_unity(k, 8, 200).ln();
        assert!(log.is_accurate_to(180));
        let eighths = (log.im.shifted(2) / Real::pi(200)).unique_integer().unwrap();
        assert_eq!(eighths % Int::from(8), Int::from(k));
    }
    let undefined = Real::from(0).ln();
    assert!(undefined.integer_above().is_none() && !undefined.is_accurate_to(0) && undefined.contains_zero());
    assert_eq!(Real::pi(64).integer_above(), Some(Int::from(4)));
    assert_eq!((-&Real::pi(64)).integer_above(), Some(Int::from(-3)));
}
