//! The bound on the spread: Baker's method and its reduction ("The bound on the spread").
//!
//! The spread of α is S = log₂(max |α_i − α_j| / min |α_i − α_j|), in bits.

mod block;
mod linear_form;
mod reduction;

pub use block::{Block, Family};
pub use linear_form::LinearForm;

use crate::certificate::Round;
use crate::field::Conjugates;
use crate::{Checked, Flaw};
use rayon::prelude::*;

/// The largest reduced bound on the spread, in bits.
pub const MAX_SPREAD: u32 = 1 << 16;

/// The most rounds of reduction for one triple.
pub const MAX_ROUNDS: usize = 16;

/// Checks the rounds of every triple, and returns the bound on the spread of every α of the index.
pub fn check(conjugates: &Conjugates, blocks: &[Block], rounds: &[Vec<Round>]) -> Checked<u32> {
    let triples = conjugates.pairs.triples();
    ensure!(rounds.len() == triples.len(), "{} triples are treated, not all {}", rounds.len(), triples.len());
    let chain = |triple, rounds: &[Round]| {
        let form = LinearForm::new(conjugates, blocks, triple);
        ensure!((1..=MAX_ROUNDS).contains(&rounds.len()), "there are no rounds, or more than {MAX_ROUNDS}");
        let mut spread = form.baker_bound()?;
        for round in rounds {
            form.check(&spread, round)?;
            spread = i64::from(round.spread).into();
        }
        Ok(rounds[rounds.len() - 1].spread)
    };
    let named = |(&triple, rounds): (&_, &Vec<Round>)| {
        chain(triple, rounds).map_err(|flaw| Flaw(format!("triple {triple:?}: {flaw}")))
    };
    let spreads: Vec<Checked<u32>> = triples.par_iter().zip(rounds).map(named).collect();
    spreads.into_iter().try_fold(0, |largest, spread| Ok(spread?.max(largest)))
}
