//! `-d`: other tools' layouts, single inputs, and broken data.

use crate::support::folder::Folder;
use crate::support::process::{quoted, CATFISH, GRADER, MARKER, PATIENT, SAMPLE};
use std::fs;
use std::os::unix::fs::symlink;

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
fn every_layout_is_read_in_any_letter_case() {
    let folder = Folder::new("layouts");
    let pairs = [
        ("a.in", "a.ans"),
        ("B.IN", "B.OUT"),
        ("c.In", "C.Ans"),
        ("in/d.in", "out/d.out"),
        ("upper/IN/E.IN", "upper/Out/e.out"),
        ("input/input1.txt", "output/output1.txt"),
        ("input02.txt", "output02.txt"),
        ("Input3.TXT", "OUTPUT3.txt"),
        ("01", "01.a"),
        ("02", "02.A"),
    ];
    for (weight, (input, answer)) in (1..).zip(pairs) {
        folder.write(input, format!("2 1\n0 0 {weight}\n")).write(answer, weight.to_string());
    }
    folder.write("README.md", "5 cases").write("in/.gitkeep", "");
    let ran = folder.check(&quoted(GRADER), &[]);
    assert!(!ran.ends(0, &[" 10/10 ", "Score: 100/100"]).stdout.contains("Note"), "{ran:#?}");
    // The answers are still found from inside the folder of inputs, and for one input.
    for (place, path) in [("in", "."), ("in", "d.in"), (".", "input/input1.txt"), (".", "01")] {
        let line = format!("cd {place} && {} check {PATIENT} -c true -d {path}", quoted(CATFISH));
        assert!(!folder.shell(&line).ends(1, &["WA"]).stdout.contains("reference"), "{path}");
    }
}

#[test]
fn no_likely_input_is_left_out_in_silence() {
    let folder = Folder::with_sample("left out");
    let names = ["input.txt", "2.in.txt", "in/3.txt", "input4.txt", "05", "6.in.gz"];
    names.iter().for_each(|name| {
        folder.write(name, SAMPLE);
    });
    let report = folder.check("echo 8", &["--json"]).ends(0, &[]).json();
    assert_eq!((report["notes"].items().len(), report["cases"].items().len()), (names.len(), 1));
    folder.check("echo 8", &[]).ends(0, &names);

    folder
        .write("B.IN", SAMPLE)
        .check("echo 8", &[])
        .refuses(&["B.IN: no answer", "B.ans or B.out"]);
    let other = Folder::new("no answer");
    other.write("input1.txt", SAMPLE).write("output1.txt", "8").write("input2.txt", SAMPLE);
    other.check("echo 8", &[]).refuses(&["input2.txt: no answer", "output2.txt"]);
}

#[test]
fn inputs_that_differ_only_in_letter_case_do_not_share_an_answer() {
    let folder = Folder::with_sample("letter case");
    folder.write("SAMPLE.in", "2 1 0 0 7");
    if folder.read("sample.in") == SAMPLE {
        folder.check("echo 8", &[]).refuses(&["SAMPLE.in: no answer"]);
        folder.write("SAMPLE.out", "7").check(&quoted(GRADER), &[]).ends(0, &[" 2/2 "]);
    }
}

#[test]
fn a_single_input_takes_its_own_answer_or_the_references() {
    let folder = Folder::with_sample("single");
    let check = |path| folder.catfish(&["check", PATIENT, "-c", "echo 8", "-d", path]);
    folder.write("sample.ans", "9").write("pond.txt", SAMPLE);
    assert!(!check("sample.in").ends(1, &["expected 9"]).stdout.contains("reference"));
    check("pond.txt").ends(0, &["pond.txt has no answer file, so the reference solver gave one"]);
    // A program's own output must not pass for the answer.
    folder.write("input.txt", "2 1 0 0 7").write("output.txt", "8");
    check("input.txt").ends(1, &["expected 7"]);
}

#[test]
fn an_archive_must_be_unpacked() {
    let folder = Folder::new("archive");
    for name in ["tests.zip", "TESTS.TAR.XZ"] {
        folder
            .write(name, "PK")
            .catfish(&["check", "-c", "true", "-d", name])
            .refuses(&[name, "unpack it first"]);
    }
    folder.catfish(&["check", "tests.zip"]).refuses(&["unpack it first"]);
    folder.check("true", &[]).refuses(&["tests.zip", "unpack it first"]);
}
