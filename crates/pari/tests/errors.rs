//! PARI's errors become values, and leave it usable.

use monogenic_pari::{Error, call};

const SCRIPT: &str =
    "\\\\ A comment.\ninverse(a) = {\n  my(b = a); \\\\ another\n  1 / b;\n}\ntwice(a) = 2 * a;";

#[test]
fn an_error_names_its_cause_and_the_next_call_works() {
    for _ in 0..100 {
        let error = call(SCRIPT, "inverse(0)").unwrap_err();
        assert!(error.to_string().contains("impossible inverse"), "{error}");
        assert_eq!(call(SCRIPT, "twice(inverse(3))").unwrap().parse::<String>().unwrap(), "2/3");
    }
    assert!(call(SCRIPT, "twice(").is_err());
}

#[test]
fn a_stack_overflow_is_reported_and_the_next_call_works() {
    assert_eq!(call(SCRIPT, "#vector(10^10)"), Err(Error::OutOfMemory));
    assert_eq!(
        call(SCRIPT, "[[1, 2], [], [-3]]").unwrap().rows::<i64>().unwrap(),
        [vec![1, 2], vec![], vec![-3]]
    );
}

#[test]
fn threads_take_turns() {
    std::thread::scope(|scope| {
        for k in 0..4 {
            scope.spawn(move || assert_eq!(call(SCRIPT, &format!("twice({k})")).unwrap().parse(), Ok(2 * k)));
        }
    });
}
