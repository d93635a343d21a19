//! `bench`: it checks answers, and its summary follows from its rows. No speed is asserted.

use crate::support::process::{catfish_in, quoted, run, Folder, Ran, GRADER, ROOT};

fn bench(folder: &Folder, rival: &str) -> Ran {
    run(catfish_in(&folder.0, &["bench", "-d", ".", "--runs", "3", "--vs", rival])
        .env("CATFISH_KIT", ROOT))
}

/// The numbers in the row with this title.
fn row(ran: &Ran, title: &str) -> Vec<f64> {
    let line = ran.stdout.lines().find(|line| line.ends_with(title)).unwrap();
    line.split([' ', 'x']).flat_map(str::parse).collect()
}

#[test]
fn every_program_gets_a_median_a_ratio_and_a_peak() {
    let folder = Folder::with_sample("bench");
    let ran = bench(&folder, &format!("echo >> runs; {}", quoted(GRADER)));
    ran.ends(0, &["solution", "floor", "vs 1"]);
    assert_eq!(folder.read("runs"), "\n".repeat(4), "one warm-up and three timed runs");

    let (times, ratios) = (row(&ran, "sample.in"), row(&ran, "ratio to solution"));
    assert_eq!((times.len(), row(&ran, "peak memory").len()), (3, 3));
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
    let folder = Folder::with_sample("bench wrong");
    bench(&folder, "echo 7").ends(1, &["WA echo 7 on ./sample.in", "expected 8"]);
    folder.write("sample.ans", "7");
    bench(&folder, "echo 7").ends(1, &["WA rustc -O solution.rs on ./sample.in"]);
}
