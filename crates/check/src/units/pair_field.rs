//! The family of one pair field ("Units of a pair field").

use super::factored::{Factored, power, valuations};
use crate::Checked;
use crate::bound::Family;
use crate::certificate::PairField;
use crate::field::local::Localisation;
use crate::field::{Conjugates, divisors};
use crate::precision::refine;
use monogenic_flint::{Complex, Int, Real, matrix};

/// Checks the ideals of the products, so that for every α of index k
/// (α_i − α_j)^(2e) = unit·B·∏ γ_P^(2v_P), with 0 ≤ v_P ≤ log₂ k.
pub(super) fn family<'a>(
    conjugates: &'a Conjugates,
    k: u64,
    orbit: usize,
    data: &'a PairField,
) -> Checked<Family<'a>> {
    let (pairs, resolvents) = (&conjugates.pairs, conjugates.resolvents()?);
    let mut factored = Factored::check(&resolvents.orbits[orbit].0, &data.products)?;
    ensure!(data.exponent > Int::from(0), "the exponent of the ideals is not positive");
    check_differences(conjugates, orbit, &factored, &data.differences)?;
    factored.check_ideal(&data.differences, &data.difference_ideal)?;

    let mut wanted = vec![valuations(power(&data.difference_ideal, &data.exponent))];
    let primes = relevant_primes(&mut factored, k, data)?;
    wanted.extend(primes.iter().map(|&prime| valuations([(prime, data.exponent.clone())])));
    let found = factored.valuations();
    ensure!(found.starts_with(&wanted), "a generator does not generate its ideal");
    ensure!(found[wanted.len()..].iter().all(|ideal| ideal.is_empty()), "a listed unit is not a unit");

    let mut slopes = vec![2 * k.ilog2() as usize; wanted.len()];
    slopes[0] = 1;
    Ok(Family {
        orbit,
        exponent: data.exponent.clone(),
        slopes,
        cancellation: factored.cancellation(),
        logarithms: Box::new(move |precision| {
            let roots = conjugates.roots(precision)?;
            let theta = |position: usize| resolvents.theta(&roots, pairs.all[pairs.orbits[orbit][position]]);
            Ok(pairs
                .places(orbit)
                .iter()
                .map(|&(position, _)| factored.logarithms(&theta(position)))
                .collect())
        }),
    })
}

/// An algebraic integer whose conjugates all lie within the unit circle is 0, so closeness proves equality.
fn check_differences(
    conjugates: &Conjugates,
    orbit: usize,
    factored: &Factored,
    squares: &[Vec<Int>],
) -> Checked<()> {
    let (pairs, resolvents, order) = (&conjugates.pairs, conjugates.resolvents()?, &factored.order);
    let shaped =
        squares.len() == conjugates.field.degree() - 1 && squares.iter().all(|x| x.len() == order.degree());
    ensure!(shaped, "the differences are malformed");
    refine("the differences", order.cancellation() + matrix::bits(squares) + 64, |precision| {
        let (roots, differences) = (conjugates.roots(precision)?, conjugates.differences(precision)?);
        for &pair in &pairs.orbits[orbit] {
            let basis = order.embed(&resolvents.theta(&roots, pairs.all[pair]));
            for (square, difference) in squares.iter().zip(&differences[pair]) {
                let error = Complex::combination(square.iter().zip(&basis)) - difference * difference;
                ensure!(error.contains_zero(), "a difference of the basis is wrong");
                if !error.abs().is_below(&Real::from(1)) {
                    return Ok(None);
                }
            }
        }
        Ok(Some(()))
    })
}

/// Checks that all the primes above k are listed, and returns those whose norms divide k.
fn relevant_primes(factored: &mut Factored, k: u64, data: &PairField) -> Checked<Vec<usize>> {
    ensure!(data.primes.len() <= factored.order.degree() * k.ilog2() as usize, "too many primes are listed");
    for p in divisors(k).into_iter().map(Int::from).filter(Int::is_prime) {
        let is_above = |&&prime: &&usize| data.products.ideals.get(prime).is_some_and(|(q, _)| *q == p);
        let above = data.primes.iter().filter(is_above).map(|&prime| factored.ideal(&[prime]).cloned());
        let above = above.collect::<Checked<Vec<_>>>()?;
        Localisation::check(&factored.order, &p)?.check_primes(&above)?;
    }
    let mut relevant = Vec::new();
    for &prime in &data.primes {
        let norm = factored.ideal(&[prime])?.index();
        ensure!(!norm.gcd(&Int::from(k)).is_unit(), "a listed prime does not lie above the index");
        if (Int::from(k) % norm).is_zero() {
            relevant.push(prime);
        }
    }
    Ok(relevant)
}
