//! The pipeline: field, local obstructions, units, bound, descent.

use crate::descent::{Descent, PROGRESS};
use crate::integer::from_int;
use crate::reduction::{Effort, bound_spread};
use crate::run::Run;
use crate::{Completeness, Error, Method, Monitor, Options, Polynomial, Solution};
use crate::{field, obstruction, sieve, threads, units};
use monogenic_check as check;
use monogenic_check::certificate::{Certificate, OrderClaim, Proof, Tree, VERSION};
use monogenic_check::descent::{Embedding, Extent, Hits, Region};
use monogenic_check::field::{Conjugates, Field};
use monogenic_flint::{Int, Matrix};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Finds every element of the index asked for, up to α → ±α + c.
///
/// With the default options these are the generators of the ring of integers, and the answer is
/// [`Completeness::Proved`]. The answer does not depend on the number of threads.
///
/// ```
/// use monogenic::{Completeness, Options, solve};
/// let solution = solve(&"x^5 - 11".parse()?, &Options::default())?;
/// assert_eq!(solution.completeness, Completeness::Proved);
/// assert_eq!(solution.generators.len(), 3);
/// # Ok::<(), monogenic::Error>(())
/// ```
///
/// # Errors
/// [`Error::Input`] or [`Error::Reducible`] if the polynomial or the options cannot be used,
/// [`Error::Limit`] if the field is too large, and [`Error::Failure`] if a step could not be proved.
pub fn solve(polynomial: &Polynomial, options: &Options) -> Result<Solution, Error> {
    solve_monitored(polynomial, options, &Monitor::default())
}

/// [`solve`], watched through a [`Monitor`] that serves this run alone. A stopped run returns what it
/// has found, as [`Completeness::Incomplete`]. [`Monitor`] and [`Progress`](crate::Progress) have examples.
///
/// # Errors
/// As for [`solve`].
pub fn solve_monitored(
    polynomial: &Polynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<Solution, Error> {
    options.validate()?;
    threads::install(options.threads, || {
        let run = Run::begin(polynomial, options, monitor);
        let (data, field) = run.stage("field", |details| {
            let f = field::validate(polynomial, options.order)?;
            let data = field::propose(&f, options)?;
            let field = Field::check(&f, &data)?;
            details.push(format!(
                "working polynomial {}",
                Polynomial::new(data.polynomial.iter().map(from_int))
            ));
            Ok::<_, Error>((data, field))
        })?;
        run.update(|solution| solution.discriminant = Some(from_int(&field.discriminant)));
        let primes = if let OrderClaim::Maximal(primes) = &data.order { &primes[..] } else { &[] };
        if options.method == Method::Sieve {
            return sieve::solve(&run, &field);
        }

        let Some((points, proof)) = prove(&run, &field, primes)? else {
            return Ok(run.finish(Completeness::Incomplete));
        };
        // The last search covers the first, so it must have found all that is listed.
        if run.update(|solution| solution.generators.len()) != points.len() {
            return Err(Error::Failure("two searches of this field disagree; please report it".into()));
        }
        let mut solution = run.finish(if let Proof::Search { .. } = proof {
            Completeness::Bounded
        } else {
            Completeness::Proved
        });
        if let Proof::Search { digits, .. } = proof {
            solution.bound = Some(format!("coefficients up to 10^{digits} in absolute value"));
        }
        if options.certificate {
            let certificate = Certificate {
                version: VERSION,
                polynomial: field.polynomial.clone(),
                index: options.index.into(),
                generators: points.iter().map(|point| field.element(point)).collect(),
                field: data,
                proof,
            };
            solution.certificate =
                Some(serde_json::to_string(&certificate).map_err(|error| Error::Failure(error.to_string()))?);
        }
        Ok(solution)
    })
}

/// All the points, and why there are no more. `None` if the run stops early.
fn prove(run: &Run, field: &Field, primes: &[Int]) -> Result<Option<(Matrix, Proof)>, Error> {
    let (options, k) = (run.options, run.options.index);
    if let Some(points) = field.trivial_points(k) {
        run.found(field, &points);
        return Ok(Some((points, Proof::Trivial)));
    }
    if let Some(obstructions) = run.stage("obstructions", |_| obstruction::find(field, k, primes)) {
        let reason = check::obstruction::check(field, k, &obstructions)?;
        run.update(|solution| solution.reason = Some(reason));
        return Ok(Some((Vec::new(), Proof::Obstruction(obstructions))));
    }

    // Isolating the roots fails only where a stated limit on size or precision runs out.
    let conjugates =
        run.stage("conjugates", |_| Conjugates::new(field)).map_err(|flaw| Error::Limit(flaw.0))?;
    let embedding = Embedding::new(&conjugates);
    if let Some(digits) = options.search_digits {
        let outcome = descend(run, "descent", &embedding, Extent::Digits(digits))?;
        return Ok(outcome.map(|(points, trees)| (points, Proof::Search { digits, trees })));
    }
    // Where the units may take long, the small elements are found first.
    let size = field.discriminant.bits();
    if (options.decide || size > 48 || (field.degree() >= 6 && !conjugates.is_pure))
        && descend(run, "first search", &embedding, Extent::Spread(size.min(400) as u32 / 4 + 3))?.is_none()
    {
        return Ok(None);
    }

    let units = run.stage("units", |_| units::propose(&conjugates, primes, options))?;
    let blocks = run.stage("unit checks", |details| {
        let blocks = check::units::check(&conjugates, k, &units)?;
        let describe = |(block, orbit): (&check::bound::Block, &Vec<usize>)| {
            format!(
                "pair field of degree {}: independent units of regulator {:.4e}",
                orbit.len(),
                block.regulator.to_f64()
            )
        };
        details.extend(blocks.iter().zip(&conjugates.pairs.orbits).map(describe));
        Ok::<_, Error>(blocks)
    })?;
    let bound = run.stage("reduction", |details| {
        bound_spread(&conjugates, &blocks, Effort::Enough, run.monitor)
            .inspect(|bound| details.extend(bound.iter().flat_map(|b| b.details())))
    })?;
    drop(blocks);
    let Some(bound) = bound else { return Ok(None) };
    let outcome = descend(run, "descent", &embedding, Extent::Spread(bound.spread()))?;
    Ok(outcome.map(|(points, trees)| (points, Proof::Descent { units, reduction: bound.reduction, trees })))
}

/// The points within an extent, and the trees that show it. `None` if the run stops early.
fn descend(
    run: &Run,
    name: &'static str,
    embedding: &Embedding,
    extent: Extent,
) -> Result<Option<(Matrix, Vec<Tree>)>, Error> {
    let (field, options, monitor) = (embedding.conjugates.field, run.options, run.monitor);
    run.stage(name, |details| {
        let regions = Region::all(embedding, options.index, extent)?;
        monitor.begin(name, regions.len() * PROGRESS);
        let (hits, reported) = (Hits::default(), AtomicUsize::new(0));
        let go_on = || {
            let count = hits.count();
            if count > reported.load(Ordering::Relaxed) {
                run.found(
                    field,
                    &hits.points()[reported.fetch_max(count, Ordering::Relaxed).min(count)..count],
                );
            }
            !(monitor.is_stopped() || options.decide && count > 0)
        };
        let in_order = options.decide;
        let cover = |region| {
            Descent { region, hits: &hits, keep_nodes: options.certificate, in_order, go_on: &go_on, monitor }
                .run()
        };
        let trees: Result<Vec<_>, _> = if in_order {
            regions.iter().map(cover).collect()
        } else {
            regions.par_iter().map(cover).collect()
        };
        let trees = trees?;
        let (cells, leaves) =
            trees.iter().fold((0, 0), |(cells, leaves), tree| (cells + tree.cells, leaves + tree.leaves));
        details.push(format!("{cells} cells, of which {leaves} are enumerated"));
        let mut points = hits.points();
        points.sort();
        Ok(go_on().then(|| (points, trees.into_iter().map(|tree| tree.nodes).collect())))
    })
}
