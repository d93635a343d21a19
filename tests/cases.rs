//! The stored cases: they are right, reach the limits, and tell flawed solutions apart.

use crate::flawed;
use crate::support::folder::Folder;
use crate::support::process::{quoted, stored_report, GRADER, PATIENT, ROOT};
use crate::task::reader;
use crate::task::reference;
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

/// Each solution for one subtask, and the subtasks that it deserves: 3 lies within 7, and 4 within 5 within 6.
const PARTIAL: [(&str, &[u32]); 8] = [
    ("only-1", &[1]),
    ("only-2", &[2]),
    ("only-3", &[3]),
    ("only-4", &[4]),
    ("only-5", &[4, 5]),
    ("only-6", &[4, 5, 6]),
    ("only-7", &[3, 7]),
    ("none", &[1, 2, 3, 4, 5, 6, 7, 8]),
];

#[test]
fn answers_are_the_references_limits_are_reached_and_each_flaw_is_caught_wherever_it_can_show() {
    let report = stored_report();
    let points: Vec<_> =
        report["subtasks"].items().iter().map(|row| row["points"].number()).collect();
    assert_eq!(points, [3.0, 6.0, 9.0, 14.0, 21.0, 17.0, 14.0, 16.0]);

    let flaws = [&PARTIAL[..], &MISTAKES].concat();
    let mut passing: Vec<(&str, Vec<u32>)> =
        flaws.iter().map(|&(flaw, _)| (flaw, (1..=8).collect())).collect();
    let mut own = Vec::new();
    for case in report["cases"].items() {
        let (path, subtasks) = (case["path"].text(), case["subtasks"].integers());
        let mut pond = reader::read_path(Some(&Path::new(ROOT).join(path))).unwrap().pond();
        pond.fish.sort_unstable();
        let answer = reference::solve(&pond).weight;
        assert_eq!(case["expected"].number(), answer as f64, "{path}");
        if let Some((_, rest)) = path.split_once("cases/subtask") {
            let subtask: usize = rest[..1].parse().unwrap();
            assert!(
                subtasks.contains(&(subtask as u32)),
                "{path} is filed under the wrong subtask"
            );
            own.push((subtask, pond.n, pond.fish.len()));
        }
        let fish = pond.fish.iter().map(|fish| (fish.x as usize, fish.y as usize, fish.w.into()));
        for (flaw, left) in &mut passing {
            let is_at_stake = left.iter().any(|subtask| subtasks.contains(subtask));
            if is_at_stake
                && flawed::answer(pond.n as usize, fish.clone().collect(), flaw) != answer
            {
                left.retain(|subtask| !subtasks.contains(subtask));
            }
        }
    }
    for ((flaw, passed), (_, deserved)) in passing.iter().zip(flaws) {
        assert_eq!(passed, deserved, "{flaw}");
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
