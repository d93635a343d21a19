//! `stress`: finding, shrinking, saving and replaying failures.

use crate::cases::MISTAKES;
use crate::support::folder::Folder;
use crate::support::process::{attempt, quoted, Ran, GRADER, PATIENT};
use crate::support::statement::brute_force;
use crate::task::pond::Pond;
use crate::task::reader;
use crate::task::subtasks;

fn stress(folder: &Folder, command: &str, options: &[&str]) -> Ran {
    folder.catfish(&[&["stress", PATIENT, "-c", command], options].concat())
}

fn saved(folder: &Folder, name: &str) -> Pond {
    reader::read(folder.read(name).as_bytes(), true).unwrap().pond()
}

#[test]
fn each_mistake_shrinks_to_at_most_four_fish_and_replays() {
    for (flaw, _) in MISTAKES {
        for subtask in [3, 8] {
            let folder = Folder::new("mistake");
            let ran =
                stress(&folder, &attempt(flaw), &["--subtask", &subtask.to_string(), "--out", "."]);
            let pond = saved(&folder, "stress-1.in");
            assert!(
                pond.fish.len() <= 4
                    && pond.n <= 6
                    && subtasks::of(pond.n, pond.cells()).contains(&subtask),
                "{flaw}:\n{pond}"
            );
            let answer = format!("{}\n", brute_force(&pond));
            assert_eq!(folder.read("stress-1.ans"), answer);
            ran.ends(
                1,
                &[
                    &pond.to_string(),
                    &format!("expected {answer}"),
                    "actual",
                    "The best answer, ",
                    "@ caught",
                ],
            );
            folder.shell(&ran.hint("Run this case again")).ends(1, &["WA ./stress-1.in"]);
            folder.check(&attempt(flaw), &[]).ends(1, &["WA ./stress-1.in"]);
        }
    }
}

#[test]
fn inputs_stay_in_the_subtask() {
    let folder = Folder::new("in subtask");
    for subtask in ["1", "2", "3", "4", "5", "6", "7"] {
        stress(
            &folder,
            &attempt(&format!("only-{subtask}")),
            &["--subtask", subtask, "--rounds", "20"],
        )
        .ends(0, &["No failure in 20 rounds"]);
    }
    assert!(!folder.0.join("failures").exists());
}

#[test]
fn a_failure_that_needs_a_large_pond_is_found_and_shrunk() {
    let folder = Folder::new("large failure");
    let ran = stress(&folder, &attempt("only-6"), &["--rounds", "100"]);
    ran.ends(1, &["3001 1\n", "expected 1\n", " 4 5 6. To stress"]);
    let hint = ran.hint("This pond is outside");
    folder.shell(&hint).ends(0, &["No failure in 100 rounds (subtask 5,"]);
}

#[test]
fn a_source_file_is_stressed_and_its_standard_error_shown() {
    let folder = Folder::new("stress source");
    folder.write("mine.rs", "fn main() { eprintln!(\"guessing\"); println!(\"0\") }");
    let ran = folder.catfish(&["stress", "mine.rs", PATIENT]);
    assert!(!ran
        .ends(1, &["2 1\n0 0 1\n", "| guessing", "check mine.rs"])
        .stdout
        .contains("--subtask"));
}

#[test]
fn a_seed_repeats_its_inputs() {
    let folder = Folder::new("seeds");
    for (log, seed) in [("a", "7"), ("b", "7"), ("c", "8")] {
        let command = format!("tee -a {log} | {}", quoted(GRADER));
        stress(&folder, &command, &["--subtask", "4", "--rounds", "20", "--seed", seed])
            .ends(0, &[]);
    }
    assert!(folder.read("a") == folder.read("b") && folder.read("a") != folder.read("c"));
}

#[test]
fn a_crash_is_shrunk_and_nothing_is_overwritten() {
    let folder = Folder::new("overwrite");
    folder.write("failures/stress-1.in", "mine").write("failures/stress-2.ans", "mine");
    stress(&folder, "exit 5", &[])
        .ends(1, &["RE on this input", "exit code 5", "failures/stress-3.in"]);
    assert_eq!(folder.read("failures/stress-3.in"), "2 1\n0 0 1\n");
    assert_eq!(
        folder.read("failures/stress-1.in") + &folder.read("failures/stress-2.ans"),
        "minemine"
    );

    let ran = stress(&folder, "exit 5", &["--out", "failures/stress-1.in"]);
    assert!(ran.ends(2, &["2 1\n0 0 1\n"]).stderr.contains("cannot save"));
}
