//! The sieve, through the public interface.

use monogenic::{Completeness, Error, Method, Monitor, Options, Order, Polynomial, Solution};
use monogenic::{solve, solve_monitored};
use serde::Deserialize;
use std::collections::BTreeSet;

type Generators = BTreeSet<Vec<String>>;

#[derive(Deserialize)]
struct Row {
    m: String,
    generators: Generators,
}

fn rows() -> impl Iterator<Item = (i64, Generators)> {
    let read = |line| serde_json::from_str::<Row>(line).unwrap();
    include_str!("data/pure-quintic.jsonl")
        .lines()
        .map(read)
        .map(|row| (row.m.parse().unwrap(), row.generators))
}

fn expected(m: i64) -> Generators {
    rows().find(|row| row.0 == m).unwrap().1
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    options.method = Method::Sieve;
    change(&mut options);
    options
}

fn sieve(m: i64, change: impl FnOnce(&mut Options)) -> Result<Solution, Error> {
    solve(&Polynomial::pure_quintic(m), &options(change))
}

fn generators(solution: &Solution) -> Generators {
    solution.generators.iter().map(|g| g.coefficients.iter().map(ToString::to_string).collect()).collect()
}

fn check(m: i64, expected: &Generators) {
    let solution = sieve(m, |_| {}).unwrap();
    assert_eq!(&generators(&solution), expected, "m = {m}");
    assert_eq!(solution.generators.len(), expected.len(), "m = {m}");
    assert_eq!((solution.method, solution.completeness), (Method::Sieve, Completeness::Grh));
    assert_eq!(solution.monogenic, Some(!expected.is_empty()));
}

/// The whole numbers in the line of the stages that starts with `label`.
fn figures(solution: &Solution, label: &str) -> Vec<i64> {
    let line =
        solution.stages.iter().flat_map(|stage| &stage.details).find_map(|line| line.strip_prefix(label));
    line.unwrap().split([' ', ',', '[', ']']).filter_map(|word| word.parse().ok()).collect()
}

/// The paper's table: m, the reduced bound, the primes and the number of tuples.
const PAPER: [(i64, u32, [u64; 5], i64); 10] = [
    (2, 54, [151, 241, 251, 431, 571], 141158161),
    (3, 47, [41, 431, 491, 661, 761], 81450625),
    (5, 47, [31, 191, 251, 271, 601], 81450625),
    (6, 41, [31, 101, 191, 281, 421], 47458321),
    (10, 43, [11, 101, 251, 281, 521], 57289761),
    (11, 46, [61, 191, 241, 311, 541], 74805201),
    (13, 45, [61, 271, 311, 331, 461], 68574961),
    (14, 46, [41, 61, 101, 191, 211], 74805201),
    (15, 43, [211, 241, 311, 541, 761], 57289761),
    (17, 46, [101, 181, 491, 601, 701], 74805201),
];

#[test]
fn the_papers_fields_are_solved() {
    PAPER.iter().for_each(|&(m, ..)| check(m, &expected(m)));
}

#[test]
fn every_kind_of_radicand_is_solved() {
    let not_squarefree = [4, 8, 9, 12, 16, 25, 50, 500];
    let tame_at_five = [7, 18, 26, 43, 99];
    let with_fifth_powers = [64, 96, 486, 2048];
    let negative = [-2, -7, -11];
    let near_a_fifth_power = [31, 33, 242, 244];
    for m in [&not_squarefree[..], &tame_at_five, &with_fifth_powers, &negative, &near_a_fifth_power].concat()
    {
        check(m, &expected(m));
    }
}

#[test]
#[ignore = "takes about four minutes"]
fn every_radicand_within_the_size_limit_is_solved() {
    rows().filter(|(m, _)| *m <= 20_000).for_each(|(m, expected)| check(m, &expected));
}

#[test]
fn a_pure_field_is_recognised_under_another_polynomial() {
    // The minimal polynomial of the generator that the paper's table lacks.
    let polynomial = "x^5 - 11495*x^3 - 779460*x^2 - 19820295*x - 179198327".parse().unwrap();
    let found = generators(&solve(&polynomial, &options(|_| {})).unwrap());
    assert_eq!(found, generators(&solve(&polynomial, &Options::default()).unwrap()));
    assert_eq!(found.len(), 3);
}

#[test]
fn the_papers_rows_can_be_replayed() {
    for (m, bound, primes, tested) in PAPER {
        let solution = sieve(m, |o| (o.primes, o.exponent_bound) = (primes.into(), Some(bound))).unwrap();
        assert_eq!(generators(&solution), expected(m));
        assert_eq!(solution.completeness, Completeness::Bounded);
        assert!(solution.bound.as_ref().unwrap().starts_with(&format!("exponents up to {bound} ")));
        assert_eq!(figures(&solution, "primes:"), primes.map(|p| p as i64));
        assert_eq!(figures(&solution, "tested:"), [tested]);
        let survivors = figures(&solution, "survived:");
        assert!(survivors.len() == 5 && survivors.is_sorted_by(|a, b| a >= b));
        let share = (survivors[0] * primes[0] as i64) as f64 / tested as f64;
        assert!((0.8..1.25).contains(&share), "m = {m}: {survivors:?}");
    }
}

#[test]
fn a_bound_that_is_too_small_claims_nothing_beyond_itself() {
    let solution = sieve(11, |o| (o.exponent_bound, o.certify_units) = (Some(0), true)).unwrap();
    assert_eq!(generators(&solution), [["1", "0", "0", "0"].map(String::from).to_vec()].into());
    assert_eq!(solution.completeness, Completeness::Bounded);
    assert_eq!(sieve(12, |o| o.exponent_bound = Some(3)).unwrap().monogenic, None);
}

#[test]
fn one_weak_prime_loses_nothing() {
    let solution = sieve(11, |o| o.primes = vec![61]).unwrap();
    assert_eq!((generators(&solution), solution.completeness), (expected(11), Completeness::Grh));
}

#[test]
fn certified_units_give_a_proof() {
    for m in [2, 7, 12] {
        let solution = sieve(m, |o| o.certify_units = true).unwrap();
        assert_eq!((generators(&solution), solution.completeness), (expected(m), Completeness::Proved));
    }
}

#[test]
fn the_stages_show_what_the_papers_tables_show() {
    let solution = sieve(11, |_| {}).unwrap();
    let names: Vec<_> = solution.stages.iter().map(|stage| stage.name.as_str()).collect();
    assert_eq!(names, ["field", "units", "reduction", "sieve", "exact check"]);
    assert!(solution.stages[2].details.iter().any(|line| line.starts_with("Baker bound")));
    assert!(figures(&solution, "reduction round 1:") > figures(&solution, "reduction round 2:"));
    let ends = figures(&solution, "exponents, the golden ratio's first:");
    assert_eq!(
        figures(&solution, "tested:"),
        [ends[2..].chunks(2).map(|end| end[1] - end[0] + 1).product::<i64>()]
    );
    // Each power of the golden ratio φ moves the two classes of pairs apart by 2·log₂ φ bits.
    let last =
        solution.stages[2].details.last().unwrap().split(' ').filter_map(|word| word.parse::<f64>().ok());
    let width = last.sum::<f64>() / 1.618034f64.log2();
    assert!(width > 20.0 && (ends[1] - ends[0] + 2) as f64 > width);
}

#[test]
fn unusable_primes_are_refused_with_the_cause() {
    for (primes, cause) in [
        (vec![0], "0: it is not prime"),
        (vec![1], "1: it is not prime"),
        (vec![61, 121], "121: it is not prime"),
        (vec![5], "5: it is not 1 modulo 5"),
        (vec![19], "19: it is not 1 modulo 5"),
        (vec![11], "11: it ramifies in the field"),
        (vec![31], "31: the radicand is not a fifth power modulo it"),
        (vec![61, 191, 61], "61: it is listed twice"),
        (vec![32771], "32771: it is not below 32768"),
        (vec![(1 << 32) + 61], "4294967357: it is not below 32768"),
    ] {
        let message =
            format!("cannot sieve with {cause}; the first primes that serve are 61, 191, 241, 311, 541");
        assert_eq!(sieve(11, |o| o.primes = primes), Err(Error::Input(message)));
    }
}

#[test]
fn requests_that_the_sieve_cannot_serve_are_refused() {
    let refused = |result, words| matches!(result, Err(Error::Input(message)) if message.contains(words));
    for polynomial in ["x^5 - x - 1", "x^3 - 2", "x^7 - 2", "x - 2", "x^2 - 2"] {
        assert!(refused(solve(&polynomial.parse().unwrap(), &options(|_| {})), "needs a pure quintic field"));
    }
    assert!(refused(sieve(2, |o| o.index = 4), "index 1"));
    assert!(refused(sieve(2, |o| o.certificate = true), "no certificate"));
    assert!(refused(sieve(7, |o| o.order = Order::Equation), "only the ring of integers"));
    assert!(refused(sieve(2, |o| o.exponent_bound = Some(1001)), "at most 1000"));
    for m in [0, 1, -1, 32] {
        assert!(matches!(sieve(m, |_| {}), Err(Error::Reducible(_))));
    }
}

#[test]
fn large_fields_are_refused_unless_the_limit_is_lifted() {
    // A stopped run ends after the limits are checked, and before any unit is sought.
    let monitor = Monitor::default();
    monitor.stop();
    for (m, certify, lifted, refused) in [
        (19_997, false, false, false),
        (20_002, false, false, true),
        (20_002, false, true, false),
        (1i64 << 41, false, false, false),
        (19, true, false, false),
        (21, true, false, true),
        (21, true, true, false),
    ] {
        let options = options(|o| (o.certify_units, o.no_size_limit) = (certify, lifted));
        match solve_monitored(&Polynomial::pure_quintic(m), &options, &monitor) {
            Ok(solution) => assert!(!refused && solution.completeness == Completeness::Incomplete),
            Err(error) => {
                assert!(refused && matches!(error, Error::Limit(text) if text.contains("--no-size-limit")))
            }
        }
    }
}

#[test]
fn a_long_sieve_shows_progress_and_can_be_stopped() {
    let (monitor, options) = (Monitor::default(), options(|o| o.exponent_bound = Some(400)));
    let solution = std::thread::scope(|scope| {
        let run = scope.spawn(|| solve_monitored(&Polynomial::pure_quintic(2), &options, &monitor));
        while !run.is_finished() && (monitor.progress().stage != "sieve" || monitor.progress().done == 0) {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        monitor.stop();
        run.join().unwrap().unwrap()
    });
    assert_eq!((solution.completeness, &solution.bound), (Completeness::Incomplete, &None));
    assert!((1..801i64.pow(4)).contains(&figures(&solution, "tested:")[0]));
}

#[test]
fn an_ideal_that_is_not_principal_is_given_as_the_reason() {
    let solution = sieve(242, |_| {}).unwrap();
    assert!(solution.reason.unwrap().ends_with("is not principal"));
    assert_eq!(sieve(12, |_| {}).unwrap().reason, None);
}

#[test]
fn no_answer_rests_on_a_guess_of_the_precision() {
    // This reaches the tests that run beside this one too, and may only slow them.
    monogenic_check::precision::start_low(true);
    [2, 11, 18, 31].into_iter().for_each(|m| check(m, &expected(m)));
    monogenic_check::precision::start_low(false);
}

#[test]
fn the_largest_exponent_bound_is_accepted() {
    let monitor = Monitor::default();
    monitor.stop();
    let options = options(|o| o.exponent_bound = Some(1000));
    let solution = solve_monitored(&Polynomial::pure_quintic(2), &options, &monitor).unwrap();
    assert_eq!(solution.completeness, Completeness::Incomplete);
}
