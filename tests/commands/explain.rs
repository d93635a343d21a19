//! `explain`: its picture, its subtasks, and piers that catch what it says.

use crate::making::generate::Design;
use crate::making::random::Random;
use crate::solution;
use crate::support::process::{catfish, catfish_in, feed, Ran, ROOT};
use crate::support::statement::catch;
use crate::task::pond::{MAX_M, MAX_N};
use crate::task::subtasks::SUBTASKS;

fn explain(input: &str, options: &[&str]) -> Ran {
    feed(catfish_in("/", &["explain"]).args(options), input)
}

#[test]
fn the_picture_has_north_up_and_tells_the_fish_apart() {
    let lines = [
        "Answer:   16",
        "Subtasks: 4 5 6 7 8",
        "Piers:    0 2 0",
        "Caught:   2 fish, weighing 16",
        "Missed:   2 fish, weighing 2",
        "",
        " y",
        " 2 |  .  o  .",
        " 1 |  @  #  .",
        " 0 |  .  X  @",
        "   +---------",
        "      0  1  2 x",
        "",
        "# pier   @ caught   o missed   X missed, under a pier\n",
    ];
    explain("3 4\n0 1 9\n1 0 1\n1 2 1\n2 0 7\n", &[]).prints(&lines.join("\n"));
}

#[test]
fn the_readme_shows_the_real_picture_of_the_sample() {
    let readme = std::fs::read_to_string(format!("{ROOT}/README.md")).unwrap();
    assert!(readme.contains(
        &catfish(&["explain", "tests/cases/sample.in"]).ends(0, &["Answer:   8\n"]).stdout
    ));
}

#[test]
fn the_piers_catch_the_weight_up_to_full_size() {
    let mut random = Random(7);
    let mut designs: Vec<_> =
        (2..40).map(|n| Design::random(&mut random, &SUBTASKS[7], n)).collect();
    designs.push(Design { n: MAX_N, m: MAX_M, ..Design::random(&mut random, &SUBTASKS[7], 2) });
    for design in designs {
        let pond = design.pond();
        let report = explain(&pond.to_string(), &["--json"]).ends(0, &[]).json();
        let piers = report["piers"].integers();
        assert!(piers.len() == pond.n as usize && piers.iter().all(|&length| length <= pond.n));
        assert_eq!(catch(&pond, &piers) as f64, report["weight"].number());
        assert_eq!(
            catch(&pond, &piers),
            solution::answer(pond.to_string().as_bytes(), true).unwrap()
        );
    }
}

#[test]
fn subtasks_change_exactly_at_their_limits() {
    let memberships: [(&str, &[u32]); 9] = [
        ("2 1  0 0 1", &[1, 2, 3, 4, 5, 6, 7, 8]),
        ("300 1  1 1 1", &[2, 4, 5, 6, 7, 8]),
        ("300 1  2 8 1", &[1, 4, 5, 6, 7, 8]),
        ("300 1  3 9 1", &[5, 6, 7, 8]),
        ("301 1  3 0 1", &[3, 6, 7, 8]),
        ("3000 1  3 1 1", &[6, 7, 8]),
        ("3001 1  3 1 1", &[7, 8]),
        ("3001 2  3 1 1  3 2 1", &[7, 8]),
        ("3001 3  3 1 1  3 2 1  3 3 1", &[8]),
    ];
    for (input, subtasks) in memberships {
        assert_eq!(explain(input, &["--json"]).json()["subtasks"].integers(), subtasks, "{input}");
    }
}

#[test]
fn a_large_pond_gets_a_summary_and_a_bad_one_an_error() {
    let ran = explain("1000 1\n0 499 6\n", &[]);
    assert_eq!(
        ran.ends(0, &["Answer:   6", "in 1 of 1000 columns, the longest 500"])
            .stdout
            .lines()
            .count(),
        5
    );
    explain("5 1\n0 5 1\n", &[]).refuses(&["line 2, Y is 5"]);
}
