//! `check`: comparing, scoring and skipping.

use crate::support::folder::Folder;
use crate::support::json::Json;
use crate::support::process::{quoted, stored_report, GRADER, PATIENT};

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
    let rows: Vec<_> = (report["subtasks"].items().iter())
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

/// A folder whose cases, from small to large, are in subtasks 1 to 8, 4 to 8, 3 6 7 8, 3 7 8 and 7 8.
fn ladder(name: &str) -> Folder {
    let folder = Folder::with_sample(name);
    for (name, input) in [
        ("z-tiny", "2 1 0 0 8"),
        ("wide", "301 1 3 0 8"),
        ("vast", "3001 1 3 0 8"),
        ("huge", "9000 1 3 1 8"),
    ] {
        folder.write(&format!("{name}.in"), input).write(&format!("{name}.ans"), "8");
    }
    folder
}

/// Notes each N that it sees, and is right up to 300.
const PARTIAL: &str = "read n rest; echo $n >> seen; [ $n -gt 300 ] || echo 8";

#[test]
fn small_cases_run_first_and_lost_subtasks_are_skipped() {
    let folder = ladder("skipping");
    let ran = folder.check(PARTIAL, &[]);
    ran.ends(
        1,
        &[
            "WA ./wide.in (loses subtasks 3 6 7 8)",
            "skipped 2 of 5 cases",
            "--all",
            "Score: 44/100",
        ],
    );
    assert_eq!(
        (ran.stdout.matches("WA ./").count(), folder.read("seen").as_str()),
        (1, "2\n5\n301\n")
    );
    assert!(!folder
        .check(PARTIAL, &["4", "5"])
        .ends(0, &["Score: 35/35"])
        .stdout
        .contains("skipped"));
}

#[test]
fn all_and_json_run_every_case() {
    let folder = ladder("all");
    let ran = folder.check(PARTIAL, &["--all"]);
    ran.ends(1, &["Also WA ./vast.in\nAlso WA ./huge.in\n", "Score: 44/100"]);
    assert_eq!(
        (ran.stdout.matches("expected").count(), ran.stdout.contains("skipped")),
        (1, false)
    );
    let report = folder.check(PARTIAL, &["--json"]).json();
    assert_eq!((report["cases"].items().len(), report["score"].number()), (5, 44.0));
    assert_eq!(folder.read("seen"), "2\n5\n301\n3001\n9000\n9000\n5\n3001\n301\n2\n");
}

#[test]
fn a_solution_for_small_ponds_meets_few_of_the_stored_large_ones() {
    stored_report();
    let folder = Folder::new("few limits");
    let command = format!(
        "{{ read n m; [ $n -le 300 ] || {{ echo >> lost; exit 1; }}; echo $n $m; cat; }} | {}",
        quoted(GRADER)
    );
    folder.catfish(&["check", PATIENT, "-c", &command]).ends(1, &["Score: 35/100"]);
    // Each could cost three time limits on the wall clock, and all should cost under ten.
    assert!((1..=3).contains(&folder.read("lost").len()), "{:?}", folder.read("lost"));
}
