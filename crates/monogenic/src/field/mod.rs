//! From the user's polynomial to a checked order.

use crate::{Error, Options, Order, Polynomial, gp};
use monogenic_check::certificate::{FieldData, OrderClaim};
use monogenic_check::field::{MAX_DEGREE, is_binomial};
use monogenic_flint::{Int, polynomial};
use num_bigint::BigInt;

/// The largest composite that is split without `no_size_limit`: about 54 digits, and a second or two.
const FACTORING_BITS: u32 = 180;

/// Once both its degree times its bits and its discriminant's bits pass this, reducing a polynomial
/// can take minutes.
const POLYNOMIAL_BITS: i64 = 20_000;

/// The limit on factoring for GP, where 0 is none.
pub(crate) fn factoring_bits(options: &Options) -> u32 {
    if options.no_size_limit { 0 } else { FACTORING_BITS }
}

pub(crate) fn to_int(a: &BigInt) -> Int {
    a.to_string().parse().unwrap_or_default()
}

pub(crate) fn from_int(a: &Int) -> BigInt {
    BigInt::from_signed_bytes_le(&a.to_words().into_iter().flat_map(u64::to_le_bytes).collect::<Vec<_>>())
}

/// The coefficients of a polynomial that defines a field that can be treated.
pub(crate) fn validate(polynomial: &Polynomial, order: Order) -> Result<Vec<Int>, Error> {
    let n = polynomial.degree();
    if n == 0 {
        return Err(Error::Input(format!("{polynomial} is a constant, so it defines no field")));
    }
    if n > MAX_DEGREE {
        return Err(Error::Input(format!(
            "the degree is {n}; fields of degree above {MAX_DEGREE} are not supported"
        )));
    }
    let f: Vec<Int> = polynomial.coefficients().iter().map(to_int).collect();
    if let Some(factor) =
        polynomial::irreducible_factors(&f).iter().filter(|g| g.len() <= n).min_by_key(|g| g.len())
    {
        let factor = Polynomial::new(factor.iter().map(from_int));
        return Err(Error::Reducible(format!(
            "{polynomial} is reducible (it has the factor {factor}), so it defines no field"
        )));
    }
    if order == Order::Equation && f.iter().any(|c| !(c % &f[n]).is_zero()) {
        return Err(Error::Input(format!("{polynomial} is not monic, so Z[t] is not an order")));
    }
    Ok(f)
}

/// Asks PARI for a working polynomial and a basis of the order.
pub(crate) fn propose(f: &[Int], options: &Options) -> Result<FieldData, Error> {
    let size = f.iter().map(Int::bits).max().unwrap_or(0) * (f.len() as i64 - 1);
    let is_pure = matches!(f.len(), 6 | 8) && is_binomial(f);
    // Large coefficients with a small discriminant, as after a translation, cost nothing.
    if size > POLYNOMIAL_BITS
        && !options.no_size_limit
        && !is_pure
        && gp::call(&format!("exponent(poldisc(Polrev({f:?})))"))?.parse::<i64>()? >= POLYNOMIAL_BITS
    {
        return Err(Error::Limit(format!(
            "the coefficients are too large: the polynomial's discriminant has more than {POLYNOMIAL_BITS} bits; \
             --no-size-limit tries anyway"
        )));
    }
    let maximal = options.order == Order::Maximal;
    let value = gp::call(&format!("field_data({f:?}, {}, {})", u8::from(maximal), factoring_bits(options)))?;
    if value.items()?.is_empty() {
        return Err(too_hard_to_factor());
    }
    let [polynomial, basis, root, denominator, primes] = value.tuple()?;
    Ok(FieldData {
        polynomial: polynomial.list()?,
        basis: gp::basis(basis)?,
        root: root.list()?,
        root_denominator: denominator.parse()?,
        order: if maximal { OrderClaim::Maximal(primes.list()?) } else { OrderClaim::Equation },
    })
}

pub(crate) fn too_hard_to_factor() -> Error {
    Error::Limit(format!(
        "the ring of integers needs the factors of a number of more than {FACTORING_BITS} bits; \
         --no-size-limit tries anyway, and --order equation with --search-digits needs no factoring"
    ))
}
