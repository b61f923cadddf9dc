//! Finding the rounds that bring Baker's bound on the spread down.

use crate::lattice::{Reducer, STEP};
use crate::{Error, Monitor};
use monogenic_check::bound::{Block, LinearForm, MAX_ROUNDS, MAX_SPREAD};
use monogenic_check::certificate::Round;
use monogenic_check::field::Conjugates;
use monogenic_check::precision::refine;
use monogenic_check::{Checked, Flaw};
use monogenic_flint::{Int, Matrix, matrix};
use rayon::prelude::*;

/// When to stop reducing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// After a round that gains less than a factor of 256: the descent's cost is logarithmic in the bound.
    Enough,
    /// When a round gains nothing.
    Exhaustive,
}

/// A proved bound on the spread, in bits.
pub(crate) struct SpreadBound {
    /// The largest Baker bound of a triple.
    pub(crate) baker: Int,
    /// The checked rounds of each triple.
    pub(crate) triples: Vec<Vec<Round>>,
}

impl SpreadBound {
    /// The bound after some rounds.
    fn after(&self, rounds: usize) -> u32 {
        self.triples
            .iter()
            .filter_map(|chain| chain.iter().take(rounds).next_back())
            .map(|round| round.spread)
            .max()
            .unwrap_or(0)
    }

    /// The final bound.
    pub(crate) fn spread(&self) -> u32 {
        self.after(MAX_ROUNDS)
    }

    /// Baker's bound and each round, for a reader.
    pub(crate) fn details(&self) -> Vec<String> {
        let relations = self.triples.iter().flatten().map(|round| round.relations).max().unwrap_or(0);
        let rounds = self.triples.iter().map(Vec::len).max().unwrap_or(0);
        let mut lines = vec![
            format!(
                "{} triples up to complex conjugation, each with up to {relations} exact relations",
                self.triples.len()
            ),
            format!("Baker bound: spread at most 2^{} bits", self.baker.bits() - 1),
        ];
        lines.extend(
            (1..=rounds)
                .map(|round| format!("reduction round {round}: spread at most {} bits", self.after(round))),
        );
        lines
    }
}

/// Bounds the spread of every element that the blocks describe. `None` if the run was stopped.
pub(crate) fn bound_spread(
    conjugates: &Conjugates,
    blocks: &[Block],
    effort: Effort,
    monitor: &Monitor,
) -> Result<Option<SpreadBound>, Error> {
    let triples = conjugates.pairs.triples();
    monitor.begin("reduction", triples.len());
    let chain = |&triple| {
        let form = LinearForm::new(conjugates, blocks, triple);
        let baker = form.baker_bound()?;
        let (mut spread, mut rounds) = (baker.clone(), Vec::new());
        while rounds.len() < MAX_ROUNDS && !monitor.is_stopped() {
            let round = reduce(&form, &spread)?;
            let reduced = Int::from(i64::from(round.spread));
            if reduced >= spread {
                break;
            }
            let is_last = effort == Effort::Enough && reduced.shifted(8) > spread;
            rounds.push(round);
            spread = reduced;
            if is_last {
                break;
            }
        }
        monitor.advance();
        Ok((baker, rounds))
    };
    let (bakers, triples): (Vec<Int>, _) = triples.par_iter().map(chain).collect::<Checked<_>>()?;
    Ok((!monitor.is_stopped())
        .then(|| SpreadBound { baker: bakers.into_iter().max().unwrap_or_default(), triples }))
}

/// One checked round.
fn reduce(form: &LinearForm, spread: &Int) -> Checked<Round> {
    // Each of the other unknowns ranges over about this many bits, and the form must tell them all apart.
    let range = form.exponent.bits() + spread.bits() + 3;
    let guess = form.dimension() as i64 * range + 64;
    refine("a round of reduction", guess, |bits| {
        // Only the form cancels; the other columns need just a few dozen bits each.
        let (scale, coarse) = (bits + form.exponent.bits(), range + 40 + (bits - guess).max(0));
        let fixed = |row: &Vec<monogenic_flint::Real>| {
            let place = |c: usize| if c + 2 < row.len() { coarse } else { scale };
            row.iter().enumerate().map(|(c, x)| x.fixed_point(place(c))).collect()
        };
        let image: Option<Matrix> = form.lattice(spread, bits)?.iter().map(fixed).collect();
        let image = image.ok_or_else(|| Flaw::from("a lattice is not finite"))?;
        let width = image[0].len();
        let weights = |weight: i64| {
            (0..width)
                .map(|c| if c + 2 < width { -coarse } else { weight - scale } as f64)
                .collect::<Vec<_>>()
        };

        // The form starts out as light as the other columns, and gains weight until no short vector is left.
        let mut weight = -spread.bits();
        let mut reducer = Reducer::new(&matrix::identity(image.len()), &image, weights(weight));
        let needed = ((width - 1) as f64).log2() / 2.0 + 0.05;
        let mut failures = 0;
        while weight + reducer.basis_bits() + 12 < scale && weight < MAX_SPREAD.into() && failures < 3 {
            reducer.move_to(&weights(weight));
            let is_relation =
                |&b: &usize| (width - 2..width).all(|c| reducer.image_bits(b, c) <= reducer.row_bits(b) + 8);
            let relations = (0..image.len() - 1).take_while(is_relation).count();
            let deficit = needed - reducer.norms()[relations..].iter().copied().fold(f64::MAX, f64::min);
            if deficit < 0.0 && weight >= 2 {
                let round = Round { spread: weight as u32, relations, transformation: reducer.basis() };
                if form.check(spread, &round).is_ok() {
                    return Ok(Some(round));
                }
                failures += 1;
            }
            weight += (deficit * (image.len() - relations) as f64 / 2.0).clamp(2.0, STEP) as i64;
        }
        Ok(None)
    })
}
