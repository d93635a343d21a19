//! `check`: scoring, comparing, reporting, and downloaded tests.

use crate::support::json::Json;
use crate::support::process::{quoted, run, Folder, GRADER, MARKER, PATIENT, SAMPLE};
use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

#[test]
fn the_script_works_from_anywhere_and_fails_a_wrong_solution() {
    let kit = Folder::with_kit("script");
    kit.write("tests/cases/tiny.in", "2 1\n0 0 7\n").catfish(&["answers"]).ends(0, &[]);
    let script = |subtasks: &[&str]| {
        run(Command::new(kit.0.join("scripts/check.sh"))
            .arg(PATIENT)
            .args(subtasks)
            .current_dir("/"))
    };
    assert!(script(&[]).ends(0, &[]).stdout.ends_with("\nScore: 100/100\n"));
    script(&["9"]).refuses(&["allowed 1 to 8"]);

    let sum = "pub fn max_weights(_: i32, _: i32, _: &[i32], _: &[i32], w: &[i32]) -> i64 {
        w.iter().map(|&w| i64::from(w)).sum()
    }";
    kit.write("solution.rs", sum);
    script(&[]).ends(1, &["WA ", "tests/cases/sample.in", "expected 8\n", "actual   11\n"]);
    script(&["3", "1", "3"]).ends(0, &["Score: 12/12"]);

    kit.write("solution.rs", "not Rust");
    script(&[]).refuses(&["cargo failed", "solution.rs"]);
    script(&["-c", "echo 8", "-d", &format!("{}/tests/cases", kit.0.display()), "3"])
        .ends(1, &["expected 7"]);
}

#[test]
fn answers_are_compared_as_tokens() {
    let folder = Folder::with_sample("tokens");
    for right in [r"8", r"8\r\n", r"\n 8 \t\n\n"] {
        folder.check(&format!("printf '{right}'"), &[]).ends(0, &["Score: 82/100"]);
    }
    for wrong in [r"", r"8 8", r"8\ndone", r"08", r"8.0", r"88", r"\377"] {
        folder
            .check(&format!("printf '{wrong}'"), &[])
            .ends(1, &["WA ./sample.in", "Score: 0/100"]);
    }
}

#[test]
fn a_subtask_scores_only_with_cases_that_all_pass() {
    let folder = Folder::with_sample("scoring");
    folder.write("wide.in", "3001 1\n3 0 9\n").write("wide.ans", "9\n");
    let report = folder.check("echo 8", &["--json"]).ends(1, &[]).json();
    let rows: Vec<(&str, f64, f64, f64)> = (report["subtasks"].items().iter())
        .map(|row| {
            (
                row["verdict"].text(),
                row["cases_passed"].number(),
                row["cases"].number(),
                row["points"].number(),
            )
        })
        .collect();
    let untested = ("untested", 0.0, 0.0, 0.0);
    assert_eq!(rows[..3], [untested, untested, ("WA", 0.0, 1.0, 0.0)]);
    assert_eq!(
        rows[3..6],
        [("AC", 1.0, 1.0, 14.0), ("AC", 1.0, 1.0, 21.0), ("AC", 1.0, 1.0, 17.0)]
    );
    assert_eq!(rows[6..], [("WA", 1.0, 2.0, 0.0); 2]);
    assert_eq!(
        (&report["passed"], report["score"].number(), report["max_score"].number()),
        (&Json::Bool(false), 52.0, 100.0)
    );
    assert_eq!(report["subtasks"].items()[0]["peak_bytes"], Json::Null);

    let wide = &report["cases"].items()[1];
    assert_eq!((wide["path"].text(), wide["subtasks"].integers()), ("./wide.in", vec![3, 7, 8]));
    assert_eq!((wide["expected"].number(), wide["actual"].text()), (9.0, "8"));
    folder.check("echo 8", &["1"]).ends(1, &["untested", "Score: 0/3"]);
}

#[test]
fn json_carries_any_text_and_the_contests_limits() {
    let folder = Folder::with_sample("json");
    let noisy = r#"printf '"\\\001\n\303\251' >&2"#;
    let report = folder.catfish(&["check", "-d", ".", "--json", "-c", noisy]).json();
    assert_eq!(
        (report["time_limit_seconds"].number(), report["memory_limit_mb"].number()),
        (1.0, 2048.0)
    );
    assert_eq!(report["cases"].items()[0]["stderr"].text(), "\"\\\x01\né");
}

#[test]
fn downloaded_tests_are_found_at_any_depth_and_links_run_once() {
    let folder = Folder::with_sample("links");
    folder
        .write("a/b/deep.in", "2 1\n0 0 7\n")
        .write("a/b/deep.out", "7\r\n")
        .write("._sample.in", "junk");
    symlink("../sample.in", folder.0.join("a/again.in")).unwrap();
    symlink("..", folder.0.join("a/loop")).unwrap();
    let report = folder.check(&quoted(GRADER), &["--json"]).ends(0, &[]).json();
    assert_eq!((report["cases"].items().len(), report["score"].number()), (2, 100.0));
}

#[test]
fn the_program_never_sees_a_marker_or_an_odd_encoding() {
    let folder = Folder::new("marker");
    folder
        .write("01.in", format!("{MARKER}\n{SAMPLE}"))
        .write("01.out", format!("{MARKER}\nOK\n8\n"));
    folder.write("02.in", format!("\u{FEFF}{SAMPLE}")).write("02.ans", b"\xFF\xFE8\0\r\0\n\0");
    folder.check("cat >> seen; echo 8", &[]).ends(0, &["2/2"]);
    assert_eq!(folder.read("seen"), SAMPLE.repeat(2));
}

#[test]
fn broken_data_is_named() {
    let folder = Folder::new("broken");
    let check = || folder.check("echo 8", &[]);
    check().refuses(&["no .in files"]);
    folder.write("a.in", SAMPLE);
    check().refuses(&["a.in: no answer"]);
    for answer in ["", "eight", "8 8", "-8", &format!("{MARKER}\nWA\n8\n")] {
        folder.write("a.ans", answer);
        check().refuses(&["a.ans: not an answer"]);
    }
    folder.write("a.ans", "8").write("a.in", "5 1\n5 0 1\n");
    check().refuses(&["a.in: line 2, X is 5"]);
    fs::remove_file(folder.0.join("a.in")).unwrap();
    symlink("gone", folder.0.join("a.in")).unwrap();
    check().refuses(&["a.in", "broken link"]);
    folder.catfish(&["check", "-c", "true", "-d", "absent"]).refuses(&["absent: No such file"]);
}

#[test]
fn a_command_may_be_a_path_words_or_shell_code() {
    let folder = Folder::with_sample("commands");
    symlink(GRADER, folder.0.join("my grader")).unwrap();
    symlink(GRADER, folder.0.join("mine")).unwrap();
    for command in [
        "./my grader",
        "./mine",
        "./mine -",
        "cat | './my grader'",
        "A=1 ./mine",
        "exec ./mine",
        "cat sample.ans",
    ] {
        folder.check(command, &[]).ends(0, &[]);
    }
    folder.check("./absent", &[]).refuses(&["./absent: command not found"]);
    folder.check("mine", &[]).refuses(&["try ./mine"]);
    folder.check("./sample.in", &[]).refuses(&["cannot run ./sample.in"]);
    folder.check(" ", &[]).refuses(&["empty"]);
}
