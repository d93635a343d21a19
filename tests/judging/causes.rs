//! What a failure shows: its size, its use of the limits, standard error, and a command to paste.

use crate::support::folder::Folder;
use crate::support::process::{has, SAMPLE};

#[test]
fn every_failing_verdict_shows_the_case_the_usage_and_standard_error() {
    let folder = Folder::with_sample("evidence");
    for (verdict, command, options) in [
        ("WA", "echo 7", &[][..]),
        ("RE", "exit 1", &[]),
        ("TLE", "while :; do :; done", &["-t", "0.02"]),
        ("MLE", "x=a; while :; do x=$x$x; done", &["--mle", "8"]),
    ] {
        let ran = folder.check(&format!("printf 'a\\tb\\n' >&2; {command}"), options);
        ran.ends(1, &[&format!("{verdict} ./sample.in"), "N = 5, M = 4", "| a\tb\n", " 0 2 5\n"]);
        ran.ends(1, &["ms of processor time", "ms on the wall clock", " MB\n"]);
        folder
            .shell(&ran.hint("Run this case again"))
            .ends(1, &[&format!("{verdict} ./sample.in")]);
    }
}

#[test]
fn a_large_input_is_not_printed() {
    let folder = Folder::new("large input");
    let fish: String = (0..41).map(|x| format!("{x} 0 777\n")).collect();
    folder.write("a.in", format!("50 41\n{fish}")).write("a.ans", "1");
    assert!(!folder.check("true", &[]).ends(1, &["N = 50, M = 41"]).stdout.contains("777"));
}

#[test]
fn a_long_standard_error_keeps_its_start_its_end_and_its_cause() {
    let folder = Folder::with_sample("long stderr");
    let noisy =
        "exec >&2; echo first; seq 50; echo 'ERROR: the cause'; seq 90000; echo last; exit 3";
    let ran = folder.check(noisy, &[]);
    ran.ends(
        1,
        &["| first\n", "| [... cut ...]\n", "| ERROR: the cause\n", "| 90000\n", "| last\n"],
    );
    assert!(ran.stdout.lines().count() < 50);

    let report = folder.check(noisy, &["--json"]).json();
    let [start, end] = ["stderr_start", "stderr"].map(|key| report["cases"].items()[0][key].text());
    assert!(start.starts_with("first\n1\n") && end.ends_with("90000\nlast\n"));
    assert_eq!((start.len(), end.len()), (2000, 2000));

    folder
        .check("yes frame | head -n 900 >&2", &[])
        .ends(1, &["| frame\n", "the same line, 899 more times"]);
    let one_line = folder.check("printf 'start%09000dend' 0 >&2", &[]);
    assert!(one_line.ends(1, &["| start000", "[... cut ...]", "000end\n"]).stdout.len() < 2000);
}

#[test]
fn a_wrong_answer_shows_a_python_debug_print() {
    let folder = Folder::with_sample("attempts");
    if has("python3") {
        folder
            .add("debug-print.py")
            .check_file("debug-print.py", &[])
            .ends(1, &["WA ", "| best so far: 7"]);
    }
}

#[test]
fn control_characters_in_a_name_do_not_reach_the_terminal() {
    let folder = Folder::new("control");
    let name = "a\x1b[2J\x07\r\n\u{9B}'%s";
    let is_clean = |text: &str| !text.contains(|c: char| c.is_control() && c != '\n');
    folder.write(&format!("{name}.in"), SAMPLE);
    assert!(is_clean(&folder.check("true", &[]).refuses(&["no answer"]).stderr));

    folder.write(&format!("{name}.ans"), "8");
    let ran = folder.check("true", &[]);
    assert!(is_clean(&ran.ends(1, &["WA ./a\\u{1b}[2J"]).stdout), "{ran:#?}");
    assert!(!folder
        .shell(&ran.hint("Run this case again"))
        .ends(1, &["WA "])
        .stdout
        .contains("reference"));
    let json = folder.check("true", &["--json"]);
    assert!(is_clean(&json.stdout));
    assert_eq!(json.json()["cases"].items()[0]["path"].text(), format!("./{name}.in"));

    folder.write(&format!("{name}.in"), "junk").write(&format!("{name}.rs"), "junk");
    assert!(is_clean(&folder.check("true", &[]).refuses(&["junk"]).stderr));
    assert!(is_clean(
        &folder.check_file(&format!("{name}.rs"), &[]).refuses(&["cannot build"]).stderr
    ));
}
