//! Random fields against checks in GP that share no code with the solver. `scripts/soundness` runs many.

use monogenic::{BigInt, Completeness, Options, Order, Polynomial, solve, verify};
use std::collections::BTreeSet;
use std::sync::mpsc;
use std::time::Duration;

/// A case that takes longer than this counts as a hang.
const PATIENCE: Duration = Duration::from_secs(600);

fn gp(expression: &str) -> Result<monogenic_pari::Value, monogenic_pari::Error> {
    monogenic_pari::call(include_str!("oracles.gp"), expression)
}

/// Solves one case and returns its degree, whether it was proved, and how many elements were expected.
fn run(seed: u64) -> Result<(usize, bool, usize), Box<dyn std::error::Error>> {
    let case = gp(&format!("random_case({seed})"))?;
    let [f, maximal, index, digits, wanted, is_all] = case.tuple()?;
    let (f, maximal) = (Polynomial::new(f.list::<BigInt>()?), maximal.parse::<u8>()?);
    let wanted: BTreeSet<Vec<String>> = wanted.rows()?.into_iter().collect();
    let mut options = Options::default();
    options.order = if maximal == 1 { Order::Maximal } else { Order::Equation };
    options.search_digits = Some(digits.parse()?).filter(|&digits| digits > 0);
    (options.index, options.threads, options.certificate) = (index.parse()?, 1, seed.is_multiple_of(7));
    let describe = |fault: &dyn std::fmt::Display| {
        format!(
            "{f}, {:?}, index {}, {:?} digits: {fault}",
            options.order, options.index, options.search_digits
        )
    };

    monogenic_check::precision::start_low(seed.is_multiple_of(3));
    let solution = solve(&f, &options).map_err(|error| describe(&error))?;
    monogenic_check::precision::start_low(false);
    if let Some(stage) = solution.stages.iter().find(|stage| stage.seconds > 1.0) {
        println!("seed {seed} is slow: {}", describe(&format!("{:.1} s in {}", stage.seconds, stage.name)));
    }
    if let Some(certificate) = &solution.certificate {
        verify(certificate.as_bytes()).map_err(|error| describe(&error))?;
    }

    let texts = |g: &monogenic::Generator| g.coefficients.iter().map(ToString::to_string).collect::<Vec<_>>();
    let found: BTreeSet<Vec<String>> = solution.generators.iter().map(texts).collect();
    let elements: Vec<String> =
        solution.generators.iter().map(|g| format!("[{}, {}]", g.constant, texts(g).join(", "))).collect();
    let is_proved = solution.completeness == Completeness::Proved;
    let faults = [
        (!wanted.is_subset(&found), "an element is missed"),
        (is_all.parse::<u8>()? == 1 && found != wanted, "Thue's method finds fewer"),
        (
            gp(&format!("all_have_index({f}, {maximal}, {}, [{}])", options.index, elements.join(", ")))?
                .parse::<u8>()?
                == 0,
            "an element is wrong",
        ),
        (!is_proved && options.search_digits.is_none(), "the answer is not proved"),
    ];
    match faults.iter().find(|(found, _)| *found) {
        Some((_, fault)) => Err(describe(fault).into()),
        None => Ok((f.degree(), is_proved, wanted.len())),
    }
}

#[test]
fn random_fields_lose_nothing() {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let seeds =
        setting("SOUNDNESS_FIRST", 0)..setting("SOUNDNESS_FIRST", 0) + setting("SOUNDNESS_COUNT", 400);
    let (sender, outcomes) = mpsc::channel();
    let to_run = seeds.clone();
    std::thread::spawn(move || {
        to_run
            .map(|seed| run(seed).map_err(|e| e.to_string()))
            .try_for_each(|outcome| sender.send(outcome).ok())
    });

    let (mut tally, mut faults) = ([[0; 3]; 8], 0);
    for seed in seeds {
        match outcomes
            .recv_timeout(PATIENCE)
            .unwrap_or_else(|error| panic!("seed {seed} hangs or panics: {error}"))
        {
            Ok((degree, is_proved, wanted)) => {
                tally[degree]
                    .iter_mut()
                    .zip([1, usize::from(is_proved), wanted])
                    .for_each(|(total, count)| *total += count);
            }
            Err(fault) => {
                println!("seed {seed}: {fault}");
                faults += 1;
            }
        }
    }
    for (degree, [fields, proved, wanted]) in tally.iter().enumerate().skip(3) {
        println!(
            "degree {degree}: {fields} fields, {proved} proved, {wanted} independently known elements found"
        );
    }
    assert_eq!(faults, 0);
}
