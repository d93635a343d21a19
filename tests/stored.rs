//! The stored cases: they are right, reach the limits, and tell flawed solutions apart.

use crate::support::folder::Folder;
use crate::support::process::{
    attempt, catfish, prepare_stored_cases, quoted, GRADER, PATIENT, ROOT,
};
use crate::task::reader;
use crate::task::reference;
use crate::task::subtasks;
use std::path::Path;

/// Each classic mistake, and the subtasks in which it cannot show. With every X
/// even, each fish can be caught, so only overflow or counting twice goes wrong;
/// and a valley needs fish in column 2 or beyond.
pub const MISTAKES: [(&str, &[u32]); 7] = [
    ("32-bit-sums", &[]),
    ("west-edge", &[1]),
    ("east-edge", &[1]),
    ("equal-rows", &[1]),
    ("both-sides", &[]),
    ("no-valleys", &[1, 2]),
    ("no-gap", &[1]),
];

/// The score, and the subtasks passed. The others must be lost by wrong answers.
fn judge(flaw: &str) -> (u32, Vec<u32>) {
    prepare_stored_cases();
    let report = catfish(&["check", PATIENT, "-c", &attempt(flaw)]).stdout;
    let (rows, score) = report.split_once("Verdict\n").unwrap().1.split_once("Score: ").unwrap();
    assert!(rows.lines().all(|row| row.ends_with(" AC") || row.ends_with(" WA")), "{report}");
    let passed = (1..).zip(rows.lines()).filter(|(_, row)| row.ends_with(" AC"));
    (
        score.strip_suffix("/100\n").unwrap().parse().unwrap(),
        passed.map(|(subtask, _)| subtask).collect(),
    )
}

#[test]
fn a_solution_for_one_subtask_gets_what_it_deserves() {
    // Subtask 3 lies within 7, and 4 within 5 within 6.
    let deserved: [(&str, u32, &[u32]); 8] = [
        ("only-1", 3, &[1]),
        ("only-2", 6, &[2]),
        ("only-3", 9, &[3]),
        ("only-4", 14, &[4]),
        ("only-5", 35, &[4, 5]),
        ("only-6", 52, &[4, 5, 6]),
        ("only-7", 23, &[3, 7]),
        ("none", 100, &[1, 2, 3, 4, 5, 6, 7, 8]),
    ];
    for (flaw, score, subtasks) in deserved {
        assert_eq!(judge(flaw), (score, subtasks.to_vec()), "{flaw}");
    }
}

#[test]
fn each_mistake_is_caught_wherever_it_can_show() {
    for (flaw, hidden_in) in MISTAKES {
        assert_eq!(judge(flaw).1, hidden_in, "{flaw}");
    }
}

#[test]
fn answers_are_the_references_and_each_subtask_reaches_its_limits() {
    prepare_stored_cases();
    let report = catfish(&["check", PATIENT, "--json", "-c", &quoted(GRADER)]).ends(0, &[]).json();
    let mut own = Vec::new();
    for case in report["cases"].items() {
        let path = case["path"].text();
        let pond = reader::read_path(Some(&Path::new(ROOT).join(path))).unwrap().pond();
        assert_eq!(case["expected"].number(), reference::solve(&pond).weight as f64, "{path}");
        if let Some((_, rest)) = path.split_once("cases/subtask") {
            let subtask: usize = rest[..1].parse().unwrap();
            assert!(
                subtasks::of(pond.n, pond.cells()).contains(&subtask),
                "{path} is filed under the wrong subtask"
            );
            own.push((subtask, pond.n, pond.fish.len()));
        }
    }
    let largest_n = [100_000, 100_000, 100_000, 300, 300, 3000, 100_000, 100_000];
    let largest_m = [300_000, 200_000, 100_000, 2700, 90_000, 300_000, 200_000, 300_000];
    for i in 0..8 {
        assert!(
            own.contains(&(i + 1, largest_n[i], largest_m[i])),
            "subtask {} lacks its largest case",
            i + 1
        );
    }
}

#[test]
fn two_ponds_that_expose_real_attempts_are_stored() {
    for (name, input, answer) in [
        ("subtask3/level-pair-at-both-edges", "2 2\n0 0 2\n1 0 2\n", "2\n"),
        ("subtask4/low-run-after-peak", "5 4\n0 1 1\n2 0 1\n3 0 1\n4 0 2\n", "4\n"),
    ] {
        let read = |ending| {
            std::fs::read_to_string(format!("{ROOT}/tests/cases/{name}.{ending}")).unwrap()
        };
        assert_eq!([read("in"), read("ans")], [input, answer]);
    }
}

#[test]
fn recipes_are_rewritten_on_request_and_never_trusted_blindly() {
    let kit = Folder::with_kit("recipes");
    let check = || kit.catfish(&["check", PATIENT, "-c", &quoted(GRADER), "1"]);
    check().refuses(&["wrong checksum", "even.in", "catfish answers"]);

    kit.write("tests/cases/sample.ans", "0\n")
        .catfish(&["answers"])
        .ends(0, &["1 small and 1 large"]);
    assert_eq!(kit.read("tests/cases/sample.ans"), "8\n");
    assert!(kit.read("tests/cases/large.tsv").ends_with("\t50000000000\n"));
    check().ends(0, &["Score: 3/3"]);

    let generated = "target/cases/subtask1/even.in";
    let whole = kit.read(generated);
    kit.write(generated, &whole[..whole.len() - 2]);
    check().ends(0, &["Score: 3/3"]);
    assert_eq!(kit.read(generated), whole);

    kit.edit("tests/cases/large.tsv", "scatter", "spiral");
    check().refuses(&["large.tsv: line 2", "\"spiral\" is not one of scatter"]);
}
