//! Orders, primes and triples against what is known of them.

use super::ideal::Ideal;
use super::*;
use crate::fixtures::{assert_refused, binomial, equation_order, ints, power_basis};

fn primes_of(m: i64) -> Vec<i64> {
    (2..=m.abs()).filter(|&p| m % p == 0 && Int::from(p).is_prime()).collect()
}

fn check_maximal(n: usize, m: i64, primes: &[i64]) -> Checked<Field> {
    Field::check(&binomial(n, m), &power_basis(&binomial(n, m), OrderClaim::Maximal(ints(primes))))
}

#[test]
fn maximality_agrees_with_the_criterion_for_binomials() {
    for n in 2..=7 {
        for m in (-12..=28).filter(|&m| polynomial::is_irreducible(&binomial(n, m))) {
            // Z[m^(1/n)] is maximal exactly if m is squarefree, and m^p ≢ m modulo p² for each p | n.
            let is_maximal = primes_of(m).iter().all(|p| m % (p * p) != 0)
                && primes_of(n as i64).iter().all(|&p| (m.pow(p as u32) - m) % (p * p) != 0);
            assert_eq!(check_maximal(n, m, &primes_of(m * n as i64)).is_ok(), is_maximal, "x^{n} - {m}");
        }
    }
}

#[test]
fn false_descriptions_of_an_order_are_refused() {
    assert_refused(check_maximal(3, 10, &[2, 5]), "not listed");
    assert_refused(check_maximal(3, 10, &[3, 10]), "not maximal at 3");
    assert_refused(check_maximal(2, 6, &[4, 6]), "not prime");
    assert_refused(equation_order(&binomial(4, 4)), "not irreducible");

    let data = power_basis(&binomial(3, 2), OrderClaim::Equation);
    assert_refused(Field::check(&binomial(3, 3), &data), "no root");
    assert_refused(
        Field::check(&binomial(3, 16), &FieldData { root: ints(&[0, 2, 0]), ..data.clone() }),
        "not Z[t]",
    );
    let mut sparse = data.basis;
    sparse.numerators[2][2] = 2.into();
    assert_refused(Order::check(&binomial(3, 2), &sparse), "does not span a ring");
}

#[test]
fn exactly_the_primes_above_p_are_accepted() {
    let order = equation_order(&binomial(2, -1)).unwrap().order;
    let check = |p: i64, generators: &[[i64; 2]]| {
        let ideal = |pi: &[i64; 2]| Ideal::generated(&order, &p.into(), &[ints(pi)]);
        Localisation::check(&order, &p.into())?
            .check_primes(&generators.iter().map(ideal).collect::<Vec<_>>())
    };
    assert_eq!(check(2, &[[1, 1]]).and(check(3, &[[0, 0]])).and(check(5, &[[2, 1], [2, -1]])), Ok(()));
    assert_refused(check(5, &[[0, 0]]), "2 primes above 5");
    assert_refused(check(5, &[[2, 1], [2, 1]]), "not its primes");
    assert_refused(check(5, &[[0, 0], [1, 0]]), "not its primes");
    assert_refused(check(2, &[[0, 0]]), "not its primes");

    // 2 is the fourth power of (1 + t), so squaring once does not find its radical.
    let order = equation_order(&binomial(4, -1)).unwrap().order;
    let local = Localisation::check(&order, &2.into()).unwrap();
    let check = |pi: [i64; 4]| local.check_primes(&[Ideal::generated(&order, &2.into(), &[ints(&pi)])]);
    assert_eq!(check([1, 1, 0, 0]), Ok(()));
    assert_refused(check([1, 0, 1, 0]), "not its primes");
}

#[test]
fn every_triple_is_listed_once_up_to_swapping_and_conjugating() {
    for mirror in [vec![0, 1, 2], vec![1, 0, 3, 2], vec![0, 1, 3, 2], vec![0, 6, 5, 4, 3, 2, 1]] {
        let (n, pairs) = (mirror.len(), Pairs::new(mirror));
        let listed = pairs.triples();
        for &(i, j) in &pairs.all {
            for l in (0..n).filter(|&l| l != i && l != j) {
                let [a, b, c] = [i, j, l].map(|root| pairs.mirror[root]);
                assert_eq!(
                    listed.iter().filter(|t| [[i, j, l], [a, b, c], [b, a, c]].contains(t)).count(),
                    1
                );
            }
        }
    }
}

#[test]
fn orbits_have_the_sizes_that_the_galois_group_gives() {
    for (f, pair_orbits, group) in [
        (ints(&[1, -3, 0, 1]), vec![3], 3),
        (ints(&[-1, -1, 0, 0, 1]), vec![6], 24),
        (binomial(4, 2), vec![2, 4], 8),
        (binomial(4, -1), vec![2, 2, 2], 4),
        (binomial(5, 2), vec![10], 20),
    ] {
        let field = equation_order(&f).unwrap();
        let conjugates = Conjugates::new(&field).unwrap();
        let mut sizes: Vec<usize> = conjugates.pairs.orbits.iter().map(Vec::len).collect();
        sizes.sort_unstable();
        let triples: std::collections::BTreeSet<_> =
            conjugates.triple_orbit([0, 1, 2]).unwrap().into_iter().collect();
        assert_eq!((sizes, triples.len()), (pair_orbits, group));
    }
}

#[test]
fn the_exact_test_takes_either_sign_and_no_other_index() {
    // The index form of xt + yt² is x³ − 2y³.
    let field = equation_order(&binomial(3, 2)).unwrap();
    for (point, index) in [([1, 0], 1), ([1, 1], 1), ([0, 1], 2), ([2, 1], 6)] {
        assert!((1..10).all(|k| field.has_index(&ints(&point), k) == (k == index)));
    }
}
