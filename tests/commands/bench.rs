//! `bench`: it checks answers, and its summary follows from its rows. No speed is asserted.

use crate::support::folder::Folder;
use crate::support::process::{quoted, Ran, GRADER};

fn bench(folder: &Folder, rivals: &[&str]) -> Ran {
    let rivals = rivals.iter().flat_map(|&rival| ["--vs", rival]);
    folder.catfish(
        &["bench", "-d", "sample.in", "--runs", "3"].into_iter().chain(rivals).collect::<Vec<_>>(),
    )
}

/// The numbers in the row with this title.
fn row(ran: &Ran, title: &str) -> Vec<f64> {
    let line = ran.stdout.lines().find(|line| line.ends_with(title)).unwrap();
    line.split([' ', 'x']).flat_map(str::parse).collect()
}

#[test]
fn every_program_gets_a_median_a_ratio_and_a_peak() {
    let folder = Folder::with_sample("bench");
    folder.write("mine.rs", "fn main() { println!(\"8\") }");
    let ran = bench(&folder, &[&format!("echo >> runs; {}", quoted(GRADER)), "mine.rs"]);
    ran.ends(0, &["solution", "floor", "vs 1", "vs 2: mine.rs"]);
    assert_eq!(folder.read("runs"), "\n".repeat(4), "one warm-up and three timed runs");

    let (times, ratios) = (row(&ran, "sample.in"), row(&ran, "ratio to solution"));
    assert_eq!((times.len(), row(&ran, "peak memory").len()), (4, 4));
    assert_eq!(row(&ran, "mean of medians"), times);
    for (time, ratio) in times.iter().zip(ratios) {
        // Times are rounded to 0.1 ms, and ratios to 0.01.
        assert!(
            (ratio * times[0] - time).abs() <= 0.06 * (ratio + 1.0) + 0.006 * times[0],
            "{ran:#?}"
        );
    }
}

#[test]
fn a_wrong_answer_ends_the_benchmark() {
    let kit = Folder::with_kit("bench wrong");
    kit.write("solution.rs", "fn main() { println!(\"8\") }").write("sample.in", "2 1 0 0 8");
    let ran = bench(&kit, &["echo 7"]);
    ran.ends(1, &["WA echo 7 on sample.in", "expected 8"]);
    kit.shell(&ran.hint("Run this case again")).ends(1, &["WA sample.in", "actual   7"]);
    bench(kit.write("sample.ans", "7"), &["echo 7"])
        .ends(1, &["WA rustc -O solution.rs on sample.in"]);
}
