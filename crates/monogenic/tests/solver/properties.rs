//! What a search must not lose: planted elements, and elements under a change of polynomial.

use crate::{coefficients, gp, options, polynomials, prove};
use monogenic::{BigInt, Order, Polynomial, Solution, solve};
use std::collections::BTreeSet;

/// Every signature from degree 3 to 5 and some of degree 6, with and without subfields.
const FIELDS: [&str; 14] = [
    "x^3 - x - 1",
    "x^3 - 3*x + 1",
    "x^3 - 12",
    "x^4 - x - 1",
    "x^4 - x + 1",
    "x^4 - x^3 - 3*x^2 + x + 1",
    "x^4 - 2",
    "x^4 + 1",
    "x^4 - 4*x^2 + 1",
    "x^5 - 7",
    "x^5 - x - 1",
    "x^5 - x^3 - 2*x^2 + 1",
    "x^6 + x^3 + 1",
    "x^6 - 2",
];

fn fields() -> impl Iterator<Item = Polynomial> {
    FIELDS.into_iter().map(|f| f.parse().unwrap())
}

/// The minimal polynomials up to sign and translation, with multiplicity.
fn shapes(solution: &Solution) -> Vec<Vec<String>> {
    let shape = |g: &monogenic::Generator| gp(&format!("shape({})", g.minimal_polynomial)).list().unwrap();
    let mut shapes: Vec<_> = solution.generators.iter().map(shape).collect();
    shapes.sort();
    shapes
}

#[test]
fn isomorphic_pure_fields_have_the_same_generators() {
    for m in [2i64, 6, 7, 11, 18, 24, 31, 33] {
        let wanted = shapes(&prove(&Polynomial::pure_quintic(m), 1));
        for other in [m.pow(2), m.pow(3), m.pow(4), 32 * m, -m] {
            assert_eq!(shapes(&prove(&Polynomial::pure_quintic(other), 1)), wanted, "{m} and {other}");
        }
    }
}

/// Counts the m = a⁵ ± 1 with a monogenic polynomial, and checks that 1/(t − a) is found for each.
fn inverses_of_t_minus_a(
    range: std::ops::RangeInclusive<i64>,
    solve: impl Fn(&Polynomial) -> Solution,
) -> usize {
    let cases = range.flat_map(|a| [1, -1].map(|sign| (a, Polynomial::pure_quintic(a.pow(5) + sign))));
    let check = |(a, f): &(i64, Polynomial)| {
        assert!(
            coefficients(&solve(f)).contains([3, 2, 1, 0].map(|e| a.pow(e).to_string()).as_slice()),
            "{f}"
        );
    };
    cases.filter(|(_, f)| gp(&format!("poldisc({f}) == nfdisc({f})")).parse() == Ok(1)).inspect(check).count()
}

#[test]
fn the_inverse_of_t_minus_a_is_found() {
    assert_eq!(inverses_of_t_minus_a(2..=10, |f| prove(f, 1)), 6);
    assert_eq!(
        inverses_of_t_minus_a(11..=30, |f| solve(f, &options(|o| o.search_digits = Some(5))).unwrap()),
        13
    );
}

#[test]
#[ignore = "slow"]
fn the_inverse_of_t_minus_a_is_found_with_proof() {
    assert_eq!(inverses_of_t_minus_a(11..=30, |f| prove(f, 1)), 13);
}

#[test]
fn the_polynomial_of_a_random_element_gives_the_same_generators() {
    for (seed, f) in fields().chain(["x^7 - 3".parse().unwrap()]).enumerate() {
        let wanted = shapes(&prove(&f, 1));
        for size in ["3", "10^12"] {
            let other =
                &polynomials(&format!("[setrand({seed} + 1), another_polynomial({f}, {size})][2..2]"))[0];
            assert_eq!(shapes(&prove(other, 1)), wanted, "{f} and {other}");
        }
    }
}

#[test]
fn the_list_is_closed_under_automorphisms() {
    let mut images = 0;
    for f in fields() {
        let found = coefficients(&prove(&f, 1));
        for generator in &found {
            let conjugates: BTreeSet<Vec<String>> =
                gp(&format!("images({f}, [{}])", generator.join(","))).rows().unwrap().into_iter().collect();
            assert!(conjugates.is_subset(&found), "{f}: {generator:?}");
            images += conjugates.len() - 1;
        }
    }
    assert!(images > 50);
}

#[test]
fn a_random_element_of_small_index_is_found() {
    for (seed, f) in fields().enumerate() {
        let planted = gp(&format!("setrand({seed} + 1); small_element({f}, 200)"));
        let [index, element] = planted.tuple().unwrap();
        let solution = prove(&f, index.parse().unwrap());
        assert!(coefficients(&solution).contains(&element.list().unwrap()), "{f}: {planted:?}");
    }
}

#[test]
fn planted_generators_with_huge_coordinates_are_found() {
    for (n, digits) in [(3, 200), (4, 100), (5, 60), (6, 15), (7, 10)] {
        // f(a) = 1, so 1/(t − a) generates Z[t].
        let a = BigInt::from(10).pow(digits) + 7;
        let f = &polynomials(&format!("[(x - {a}) * (x^({n} - 1) - 3) + 1]"))[0];
        let wanted = gp(&format!("normal(1 / Mod(x - {a}, {f}))")).list().unwrap();
        let search = options(|o| (o.order, o.search_digits) = (Order::Equation, Some(digits * n)));
        assert!(coefficients(&solve(f, &search).unwrap()).contains(&wanted), "{f}");
    }
}

#[test]
fn generators_are_found_among_very_close_roots() {
    // In turn: a basis far from reduced (twice), roots that are hard to isolate, and a failure of polredbest.
    for (n, c, digits, k) in [(3, -2, 160, 2), (5, -2, 10, 4), (4, 2, 120, 2), (7, -2, 40, 2)] {
        let f = &polynomials(&format!("[x^{n} + ({c}) * (10^{digits} * x - 1)^{k}]"))[0];
        let search = options(|o| (o.order, o.search_digits) = (Order::Equation, Some(1)));
        let wanted = gp(&format!("normal(Mod(x, {f}))")).list().unwrap();
        assert!(coefficients(&solve(f, &search).unwrap()).contains(&wanted), "{f}");
    }
}

#[test]
fn a_bounded_search_reaches_exactly_its_size() {
    // 1/(t − 10) = 1000t + 100t² + 10t³ + t⁴ + const.
    let solution = solve(
        &Polynomial::pure_quintic(100_001),
        &options(|o| (o.order, o.search_digits) = (Order::Equation, Some(3))),
    );
    assert!(
        coefficients(&solution.unwrap()).contains(["1000", "100", "10", "1"].map(String::from).as_slice())
    );
}

#[test]
fn the_certificate_does_not_depend_on_the_threads() {
    for f in ["x^5 - 11", "x^5 - x^3 - 2*x^2 + 1", "x^4 - 2"].map(|f| f.parse::<Polynomial>().unwrap()) {
        let run = |threads| solve(&f, &options(|o| (o.threads, o.certificate) = (threads, true))).unwrap();
        let (one, three) = (run(1), run(3));
        assert_eq!(one.generators, three.generators);
        assert!(one.certificate == three.certificate, "{f}");
    }
}
