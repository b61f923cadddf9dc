//! Asking PARI for units: of the field itself if it is pure, of its pair fields otherwise.

use crate::field::primes_of;
use crate::{Error, Options, gp};
use monogenic_check::certificate::{IdealProduct, PairField, Products, Units};
use monogenic_check::field::Conjugates;
use monogenic_check::precision::refine;
use monogenic_check::units::pure;
use monogenic_flint::{Complex, Int, Matrix, polynomial};
use monogenic_pari::Value;

/// The bits of the largest discriminant whose units are computed without `no_size_limit`.
const DISCRIMINANT_BITS: i64 = 140;

fn too_large(bits: i64) -> Error {
    Error::Limit(format!(
        "a proof needs the units of a field whose discriminant has {bits} bits, and the limit is {DISCRIMINANT_BITS}; \
         --search-digits searches up to a stated size without units, and --no-size-limit tries anyway"
    ))
}

/// Units for the bound on the spread. `primes` are those of the discriminant, if they are known.
pub(crate) fn propose(conjugates: &Conjugates, primes: &[Int], options: &Options) -> Result<Units, Error> {
    let (field, is_pure) = (conjugates.field, pure::is_enough(conjugates, options.index));
    if is_pure && field.discriminant.bits() > DISCRIMINANT_BITS && !options.no_size_limit {
        return Err(too_large(field.discriminant.bits()));
    }
    let primes = if primes.is_empty() { primes_of(&field.discriminant, options)? } else { primes.to_vec() };
    if is_pure {
        let (g, tame) = (&field.working_polynomial, u8::from(pure::is_tame(field)));
        return products(&gp::call(&format!("pure_data({g:?}, {primes:?}, {tame})"))?).map(Units::Pure);
    }
    let pair_field = |orbit| pair_field(conjugates, orbit, &primes, options);
    (0..conjugates.pairs.orbits.len()).map(pair_field).collect::<Result<_, _>>().map(Units::PairFields)
}

/// The units and ideal generators of one pair field.
fn pair_field(
    conjugates: &Conjugates,
    orbit: usize,
    primes: &[Int],
    options: &Options,
) -> Result<PairField, Error> {
    let resolvent = &conjugates.resolvents()?.orbits[orbit].0;
    let (squares, k) = (squared_differences(conjugates, orbit)?, options.index);
    let limit = if options.no_size_limit { 0 } else { DISCRIMINANT_BITS };
    let value = gp::call(&format!("pair_field_data({resolvent:?}, {squares:?}, {primes:?}, {k}, {limit})"))?;
    if let [bits] = value.items()? {
        return Err(too_large(bits.parse()?));
    }
    let [data, exponent, differences, ideal, primes] = value.tuple()?;
    Ok(PairField {
        products: products(data)?,
        exponent: exponent.parse()?,
        differences: differences.rows()?,
        difference_ideal: ideal_product(ideal)?,
        primes: primes.list()?,
    })
}

/// For each ω_a the integer polynomial G with (ω_i − ω_j)² = G(θ)/R′(θ), by Lagrange interpolation.
fn squared_differences(conjugates: &Conjugates, orbit: usize) -> Result<Matrix, Error> {
    let (resolvents, pairs) = (conjugates.resolvents()?, &conjugates.pairs);
    let (resolvent, members) = &resolvents.orbits[orbit];
    let guess = 96 + resolvent.iter().map(Int::bits).max().unwrap_or(0);
    Ok(refine("the differences of the basis", guess, |bits| {
        let (roots, differences) = (conjugates.roots(bits)?, conjugates.differences(bits)?);
        // R/(X − θ), by synthetic division.
        let cofactor = |&pair: &usize| {
            let theta = resolvents.theta(&roots, pairs.all[pair]);
            let next = |value: &mut Complex, c: &Int| {
                Some(std::mem::replace(value, &*value * &theta + Complex::from(c)))
            };
            let mut quotient: Vec<Complex> =
                resolvent.iter().rev().skip(1).scan(Complex::from(1), next).collect();
            quotient.reverse();
            quotient
        };
        let cofactors: Vec<Vec<Complex>> = members.iter().map(cofactor).collect();
        let interpolate = |a: usize| {
            let squares: Vec<Complex> =
                members.iter().map(|&pair| &differences[pair][a] * &differences[pair][a]).collect();
            let coefficient = |c: usize| {
                squares.iter().zip(&cofactors).map(|(square, cofactor)| square * &cofactor[c]).sum()
            };
            polynomial::round(&(0..members.len()).map(coefficient).collect::<Vec<_>>())
        };
        Ok((0..conjugates.field.degree() - 1).map(interpolate).collect())
    })?)
}

fn pairs<A, B>(
    value: &Value,
    read: impl Fn(&Value, &Value) -> Result<(A, B), Error>,
) -> Result<Vec<(A, B)>, Error> {
    value
        .items()?
        .iter()
        .map(|item| item.tuple().map_err(Error::from).and_then(|[a, b]| read(a, b)))
        .collect()
}

fn ideal_product(value: &Value) -> Result<IdealProduct, Error> {
    pairs(value, |ideal, exponent| Ok((ideal.parse()?, exponent.parse()?)))
}

/// Reads the first value of `products_data`.
fn products(value: &Value) -> Result<Products, Error> {
    let [basis, ideals, factors, elements] = value.tuple()?;
    let product = |terms| pairs(terms, |factor, exponent| Ok((factor.parse()?, exponent.parse()?)));
    Ok(Products {
        basis: gp::basis(basis)?,
        ideals: pairs(ideals, |p, pi| Ok((p.parse()?, pi.list()?)))?,
        factors: pairs(factors, |factor, ideal| Ok((factor.list()?, ideal_product(ideal)?)))?,
        elements: elements.items()?.iter().map(product).collect::<Result<_, _>>()?,
    })
}
