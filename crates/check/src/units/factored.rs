//! Elements too large to expand, as products of small factors.

use crate::Checked;
use crate::certificate::{IdealProduct, Products};
use crate::field::ideal::Ideal;
use crate::field::{Order, check_prime};
use monogenic_flint::{Complex, Int, matrix};
use std::collections::{BTreeMap, HashMap};

/// The exponent of each listed ideal in a product, without zeros.
pub(crate) type Valuations = BTreeMap<usize, Int>;

/// Products in which the ideal of every factor is checked.
///
/// The listed ideals need be neither prime nor distinct, and the order need not be maximal: equal
/// ideals of the order extend to equal ideals of the ring of integers.
pub struct Factored<'a> {
    /// The order that holds the factors.
    pub order: Order,
    data: &'a Products,
    /// Products of listed ideals above one prime, by the sorted positions of their factors.
    products: HashMap<Vec<usize>, Ideal>,
}

pub(crate) fn valuations(terms: impl IntoIterator<Item = (usize, Int)>) -> Valuations {
    let mut total = Valuations::new();
    for (ideal, exponent) in terms {
        let sum = total.entry(ideal).or_default();
        *sum = &*sum + exponent;
    }
    total.retain(|_, exponent| !exponent.is_zero());
    total
}

pub(crate) fn power(product: &IdealProduct, exponent: &Int) -> impl Iterator<Item = (usize, Int)> {
    product.iter().map(move |&(ideal, v)| (ideal, exponent * Int::from(i64::from(v))))
}

impl<'a> Factored<'a> {
    /// Checks the order in Q\[y\]/(g), for irreducible g, and the ideal of every factor.
    pub fn check(g: &[Int], data: &'a Products) -> Checked<Self> {
        let mut this = Self { order: Order::check(g, &data.basis)?, data, products: HashMap::new() };
        for (p, pi) in &data.ideals {
            check_prime(p)?;
            ensure!(pi.len() == this.order.degree(), "an ideal is malformed");
        }
        for (factor, product) in &data.factors {
            this.check_ideal(std::slice::from_ref(factor), product)?;
        }
        let listed = |(factor, _): &(usize, Int)| *factor < data.factors.len();
        ensure!(data.elements.iter().flatten().all(listed), "a product uses a factor that is not listed");
        Ok(this)
    }

    /// The product of the listed ideals at these positions, of which there is at least one.
    pub(crate) fn ideal(&mut self, positions: &[usize]) -> Checked<&Ideal> {
        let known = (1..=positions.len()).rev().find(|&end| self.products.contains_key(&positions[..end]));
        for end in known.unwrap_or(0)..positions.len() {
            let (p, pi) = self.data.ideals.get(positions[end]).ok_or("an ideal is not listed")?;
            let product = match self.products.get(&positions[..end]) {
                Some(start) => start.times(&self.order, p, pi),
                None => Ideal::generated(&self.order, p, std::slice::from_ref(pi)),
            };
            self.products.insert(positions[..=end].to_vec(), product);
        }
        Ok(&self.products[positions])
    }

    /// Checks that the elements generate the product: they lie in it, and the indices agree.
    pub(crate) fn check_ideal(&mut self, elements: &[Vec<Int>], product: &IdealProduct) -> Checked<()> {
        ensure!(elements.iter().all(|x| x.len() == self.order.degree()), "an element is malformed");
        let norms = elements.iter().map(|x| matrix::determinant(&self.order.multiples(x)));
        let integer = norms.fold(Int::default(), |gcd, norm| gcd.gcd(&norm));
        ensure!(!integer.is_zero(), "a factor is zero");
        let index = if elements.len() == 1 {
            integer
        } else {
            Ideal::generated(&self.order, &integer, elements).index()
        };
        let length: i64 = product.iter().map(|&(_, v)| i64::from(v)).sum();
        ensure!(length <= index.bits().min(MAX_IDEAL_FACTORS), "an ideal has too many factors");

        // Ideals above different primes are coprime, so their product is their intersection.
        let mut above: BTreeMap<&Int, Vec<usize>> = BTreeMap::new();
        for &(position, v) in product.iter().filter(|(_, v)| *v > 0) {
            let (p, _) = self.data.ideals.get(position).ok_or("an ideal is not listed")?;
            above.entry(p).or_default().extend(std::iter::repeat_n(position, v as usize));
        }
        let mut product_index = Int::from(1);
        for positions in above.values_mut() {
            positions.sort_unstable();
            let ideal = self.ideal(positions)?;
            ensure!(
                elements.iter().all(|x| ideal.contains(x)),
                "an element does not lie in its stated ideal"
            );
            product_index = product_index * ideal.index();
        }
        ensure!(product_index == index, "an element does not generate its stated ideal");
        Ok(())
    }

    /// The ideal of each product.
    pub(crate) fn valuations(&self) -> Vec<Valuations> {
        let ideal = |terms: &Vec<(usize, Int)>| {
            valuations(terms.iter().flat_map(|(f, e)| power(&self.data.factors[*f].1, e)))
        };
        self.data.elements.iter().map(ideal).collect()
    }

    /// A guess of the bits lost in [`Factored::logarithms`].
    pub fn cancellation(&self) -> i64 {
        let exponents = self.data.elements.iter().flatten().map(|(_, e)| e.bits()).max();
        let factors = self.data.factors.iter().flat_map(|(x, _)| x).map(Int::bits).max();
        self.order.cancellation() + exponents.unwrap_or(0) + 3 * factors.unwrap_or(0) + 16
    }

    /// A logarithm of each product, at the root y of g.
    pub fn logarithms(&self, y: &Complex) -> Vec<Complex> {
        let basis = self.order.embed(y);
        let logs: Vec<Complex> =
            self.data.factors.iter().map(|(x, _)| Complex::combination(x.iter().zip(&basis)).ln()).collect();
        self.data
            .elements
            .iter()
            .map(|terms| Complex::combination(terms.iter().map(|(f, e)| (e, &logs[*f]))))
            .collect()
    }
}

/// The most ideals, with multiplicity, in the ideal of one factor.
const MAX_IDEAL_FACTORS: i64 = 4096;
