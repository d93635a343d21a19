//! The grader and the submission, as processes.

use crate::support::folder::Folder;
use crate::support::process::{built, eventually, feed, run, start, Ran, GRADER, ROOT, SAMPLE};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

fn submission() -> Command {
    Command::new(built("solution.rs", &["-O"]))
}

/// Each file in `tests/inputs`, with its result from `expected.tsv`.
fn odd_inputs() -> Vec<(PathBuf, String)> {
    let folder = Path::new(ROOT).join("tests/inputs");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<_> = (table.lines().skip(1))
        .map(|line| line.split_once('\t').unwrap())
        .map(|(name, result)| (folder.join(name), result.to_owned()))
        .collect();
    assert_eq!(rows.len() + 1, fs::read_dir(folder).unwrap().count());
    rows
}

#[test]
fn the_grader_gives_each_odd_input_its_result() {
    for (path, result) in odd_inputs() {
        for ran in [
            run(Command::new(GRADER).arg(&path)),
            feed(&mut Command::new(GRADER), fs::read(&path).unwrap()),
        ] {
            if let Some(facts) = result.strip_prefix("error: ") {
                ran.refuses(&[facts]);
            } else if let Some((answer, facts)) = result.split_once(", and a warning that ") {
                assert!(
                    ran.ends(0, &[]).stdout == format!("{answer}\n") && ran.stderr.contains(facts),
                    "{ran:?}"
                );
            } else {
                ran.prints(&format!("{result}\n"));
            }
        }
    }
}

#[test]
fn the_submission_answers_or_refuses_in_one_line() {
    for (path, result) in odd_inputs() {
        let ran = feed(&mut submission(), fs::read(&path).unwrap());
        if result.starts_with("error")
            || path.ends_with("utf16-powershell.in")
            || path.ends_with("no-break-spaces.in")
        {
            assert_eq!(ran.refuses(&[]).stderr.lines().count(), 1);
        } else {
            ran.prints(&format!("{}\n", result.split(',').next().unwrap()));
        }
    }
}

#[test]
fn both_answer_while_the_input_stays_open() {
    for mut program in [Command::new(GRADER), submission()] {
        let mut child = start(&mut program);
        child.stdin.as_mut().unwrap().write_all(SAMPLE.as_bytes()).unwrap();
        eventually(|| child.try_wait().unwrap().is_some());
        Ran::of(child).prints("8\n");
    }
}

#[test]
fn the_grader_finds_extra_text_far_down_a_file() {
    let folder = Folder::new("far extra");
    folder.write("pond.in", format!("{SAMPLE}{}2 2 9\n", "\n".repeat(100_000)));
    for script in ["\"$0\" pond.in", "\"$0\" < pond.in"] {
        let ran = run(Command::new("sh").args(["-c", script, GRADER]).current_dir(&folder.0));
        assert!(ran.ends(0, &["8\n"]).stderr.contains("line 100006 is past the 4 fish"), "{ran:?}");
    }
}

#[test]
fn the_grader_explains_its_arguments() {
    run(Command::new(GRADER).arg("--help")).ends(0, &["Usage: grader [FILE]", "Example"]);
    run(Command::new(GRADER).arg("--hlep")).refuses(&["unknown option --hlep", "Usage"]);
    run(Command::new(GRADER).args(["a", "b"])).refuses(&["Usage"]);
    run(Command::new(GRADER).arg("absent.in")).refuses(&["absent.in: No such file"]);
    run(Command::new(GRADER).arg("a\x1b[2J.in")).refuses(&["a\\u{1b}[2J.in: No such file"]);
    run(Command::new(GRADER).arg(ROOT)).refuses(&["directory"]);
    feed(Command::new(GRADER).arg("-"), SAMPLE).prints("8\n");
}

#[test]
fn the_grader_builds_bare_beside_a_contestants_solution() {
    let kit = Folder::with_kit("own solution");
    let echo = r#"pub fn max_weights(n: i32, m: i32, x: &[i32], y: &Vec<i32>, w: Vec<i32>) -> i64 {
        println!("{} {} {:?} {:?} {:?}", n, m, x, y, w);
        -7
    }"#;
    kit.write("solution.rs", echo);
    run(Command::new("rustc").arg("grader.rs").current_dir(&kit.0)).prints("");
    feed(&mut Command::new(kit.0.join("grader")), SAMPLE)
        .prints("5 4 [0, 1, 4, 3] [2, 1, 4, 3] [5, 2, 1, 3]\n-7\n");
}
