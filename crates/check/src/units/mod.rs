//! Units and ideal generators in factored form, checked and turned into logarithms ("Units").

mod factored;
mod pair_field;
pub mod pure;

use crate::Checked;
use crate::bound::{Block, Family};
use crate::certificate::Units;
use crate::field::Conjugates;

/// Checks the units for index k, and returns one block for each orbit of pairs.
pub fn check<'a>(conjugates: &'a Conjugates, k: u64, units: &'a Units) -> Checked<Vec<Block<'a>>> {
    let families: Vec<Family> = match units {
        Units::Pure(products) => vec![pure::family(conjugates, k, products)?],
        Units::PairFields(fields) => {
            ensure!(
                fields.len() == conjugates.pairs.orbits.len(),
                "an orbit of pairs has no units, or two lists"
            );
            let family = |(orbit, data)| pair_field::family(conjugates, k, orbit, data);
            fields.iter().enumerate().map(family).collect::<Checked<_>>()?
        }
    };
    families.into_iter().map(|family| Block::independent(conjugates, family)).collect()
}

#[cfg(test)]
mod tests;
