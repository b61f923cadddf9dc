//! Merging rows, and each form of a report.

use crate::*;

const VERSION_1: &str = include_str!("version-1.jsonl");

fn report(rows: &str, arguments: &str) -> Run {
    Desk::new().pipe(rows, format!("report - {arguments}").trim())
}

fn survey(list: &str, arguments: &str) -> String {
    Desk::new().pipe(list, format!("survey - {arguments}").trim()).stdout
}

#[track_caller]
fn assert_has(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "{phrase:?} is not in\n{text}");
    }
}

#[test]
fn a_file_of_version_1_is_reported() {
    let phrases = [
        "7 rows: 4 monogenic, 1 not monogenic, 2 undecided",
        "4 proved, 2 with bad input, 1 stopped by a limit",
        "  0: 1 row\n  1: 1 row\n  3: 1 row\n  5: 1 row\n  9 in all",
        "most generators found: 5, for 3.1.23.1 (x^3 - x^2 + 1)",
        "not monogenic: 503, for 3.1.503.1",
        "(21, 13, 8, 5)",
        "line 7, x^5 - 1000000000000000003: the time limit",
    ];
    assert_has(&report(VERSION_1, "").expect(0, "").stdout, &phrases);
    assert_eq!(report(VERSION_1, "--format json").stdout, VERSION_1);
}

#[test]
fn shards_merge_to_the_whole_and_a_missing_one_is_noticed() {
    let desk = Desk::new();
    let whole = desk.run("survey -3..12").stdout;
    for shard in 1..=3 {
        desk.run(&format!("survey -3..12 --shard {shard}/3 --output {shard}"));
    }
    let merged = desk.run("report 3 1 2 1 --format json").expect(0, "5 repeated rows left out");
    assert!(merged.stdout == whole && !merged.stderr.contains("missing"));
    desk.run("report 1 2").expect(0, "missing is m = 2");
}

#[test]
fn a_weak_row_is_never_counted_as_more_and_gives_way_to_a_proof() {
    let list = "a|11\nb|x^3-2\n";
    let (bounded, proved) = (survey(list, "--search-digits 1"), survey(list, ""));
    let text = report(&bounded, "").stdout;
    assert_has(&text, &["2 bounded", "[bounded: there may be more]"]);
    assert!(!text.contains("in the rows whose list is complete"));
    for rows in [bounded.clone() + &proved, proved.clone() + &bounded] {
        assert_eq!(
            report(&rows, "--format json").expect(0, "each keeps its own completeness").stdout,
            proved
        );
    }
}

#[test]
fn a_row_that_was_tried_again_keeps_its_place_in_the_merged_rows() {
    for (list, source) in [("", "2..5"), ("2\n3\n\n4\n5\n", "-")] {
        let run = |options| Desk::new().pipe(list, format!("survey {source} {options}").trim());
        let (bounded, whole) = (run("--search-digits 1").stdout, run("").rows());
        let again = survey(bounded.lines().nth(1).unwrap(), "");
        let merged = report(&(bounded + &again), "--format json").stdout;
        let reread = report(&merged, "--format json");
        assert!(!reread.stderr.contains("missing"), "{}", reread.stderr);
        assert_eq!(column(&reread.rows(), "input"), ["2", "3", "4", "5"]);
        assert_eq!(reread.rows()[1], whole[1]);
    }
}

#[test]
fn only_a_complete_search_shows_that_a_field_is_not_monogenic() {
    let row = VERSION_1.lines().nth(1).unwrap();
    for strength in ["bounded", "incomplete"] {
        let weak = row.replace("proved", strength);
        assert_has(&report(&weak, "").stdout, &["1 row: 1 undecided"]);
        assert_has(&report(&weak, "--format csv").stdout, &[&format!(",1,,{strength},0,")]);
        assert_has(&report(&weak, "--format latex").stdout, &["none found"]);
        assert_has(&report(&weak, "--format svg").stdout, &["undecided"]);
    }
    for strength in ["grh", "bounded", "incomplete"] {
        let run = report(&row.replace("proved", strength), "--format lmfdb");
        assert!(run.expect(0, "1 row left out: the answer is not proved").stdout.is_empty());
    }
}

#[test]
fn rows_that_cannot_be_merged_are_refused() {
    let row = survey("x^3-2", "");
    report(&(row.clone() + &survey("x^3-2", "--index 2")), "")
        .expect(2, "line 2 of - lists elements of index 2");
    report(&(row.clone() + &survey("x^3-2", "--order equation")), "").expect(2, "in Z[t]");
    report(&(row.clone() + &row.replace("[\"1\",\"1\"]", "[\"1\",\"2\"]")), "").expect(1, "contradicts");
    report(&format!("{}\n{row}", &row[..50]), "").expect(2, "line 1 of - is not a row of a survey");
    report(&row.replace("\"schema\":1", "\"schema\":2"), "").expect(2, "has schema 2");
    report("2\n3\n", "").expect(2, "is not a row");
    Desk::new().run("report missing").expect(2, "cannot read missing");
}

#[test]
fn a_torn_last_row_is_left_out_with_a_warning() {
    let run = report(&VERSION_1[..VERSION_1.len() - 9], "").expect(0, "line 7 of - is cut short");
    assert_has(&run.stdout, &["6 rows"]);
}

#[test]
fn one_pure_field_is_counted_once_on_request() {
    let rows = survey("2\n4\n-64\n7\n49\n6\n12\n", "");
    assert_has(
        &report(&rows, "").expect(0, "3 rows for a pure field that another row has").stdout,
        &["7 rows"],
    );
    assert_eq!(column(&report(&rows, "--distinct --format json").rows(), "input"), ["2", "7", "6", "12"]);
    let text = report(&rows, "").stdout;
    let (_, hidden) = text.split_once("no root of a polynomial x^5 - m").unwrap();
    assert!(
        hidden.contains("x^5 - 7:") && hidden.contains("x^5 - 49:") && !hidden.contains("x^5 - 4:"),
        "{text}"
    );
}

#[test]
fn lmfdb_rows_prefer_the_given_polynomial_and_then_the_shortest_generator() {
    // The root of the last generates, though it is far from the shortest.
    let list = "a|[1,0,-1,1]\nb|[-8,-2,-1,1]\nc|[-12,0,0,1]\nd|[8,0,-2,1]\n11\ne|[-1,3,3,1]\n";
    let run = report(&survey(list, ""), "--format lmfdb").expect(0, "1 row left out: there is no label");
    assert_eq!(run.stdout, "a|1|[1,0,-1,1]\nb|-1|\\N\nc|1|[-30,-18,0,1]\nd|1|[1,0,-1,1]\ne|1|[-1,3,3,1]\n");
    // A list that was cut short cannot show which generator is the shortest.
    let rows = survey("a|[1,0,-1,1]\nd|[8,0,-2,1]", "").replace("proved", "incomplete");
    assert_eq!(report(&rows, "--format lmfdb").stdout, "a|1|[1,0,-1,1]\n");
    report(&survey(list, "--index 2"), "--format lmfdb").expect(2, "not elements of index 2");
}

/// The report on one cubic field with this label.
fn labelled(label: &str, format: &str) -> Run {
    let row = VERSION_1.lines().next().unwrap().replace("\"3.1.23.1\"", &Value::from(label).to_string());
    report(&row, &format!("--format {format}")).expect(0, "")
}

#[test]
fn labels_stay_text() {
    let cell = |label| {
        labelled(label, "csv").stdout.lines().nth(1).unwrap().split(",\"x^3").next().unwrap().to_owned()
    };
    for label in ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "007", "1e5", "3.1.23", "1-2", "MAR1", "TRUE"] {
        assert_eq!(cell(label), format!("\"'{label}\""));
    }
    assert_eq!([cell("3.1.23.1"), cell("a,\"b\"\n=c")], ["\"3.1.23.1\"", "\"a,\"\"b\"\" =c\""]);

    let latex = labelled("\\input{x}%&ζ", "latex").stdout;
    assert_has(&latex, &["{\\char92}input{\\char123}x{\\char125}{\\char37}{\\char38}", "<U+03B6>"]);
    assert!(latex.is_ascii() && !latex.contains("\\input") && !latex.contains('%'));

    assert_has(&labelled("</text><a>&\0", "svg").stdout, &["first for &lt;/text&gt;&lt;a&gt;&amp; </text>"]);
    assert!(!labelled("\u{1b}[2J", "text").stdout.contains('\u{1b}'));
    assert!(labelled("a|-1|\\N\nb", "lmfdb").expect(0, "cannot hold").stdout.is_empty());
}

#[test]
fn the_table_and_the_plot_show_the_answers() {
    let rows = Desk::new().run("survey 10..13").stdout;
    let latex = report(&rows, "--format latex").stdout.replace("\\allowbreak ", "");
    assert_has(&latex, &["$11$ & $45753125$ & $(", "$(21,13,8,5)$", "root of\n$x^5 - m$"]);
    let svg = report(&rows, "--format svg").stdout;
    assert_has(&svg, &["<title>1 row with 3</title>", "the most is 3, first for x^5 - 11", "|m| in x⁵ − m"]);
    report("", "--format svg").expect(2, "no row has a field to plot");
}
