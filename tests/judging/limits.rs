//! The runner: verdicts for programs that crash, hang, flood or hoard.

use crate::support::folder::Folder;
use crate::support::json::Json;
use crate::support::process::{built, catfish_in, eventually, has, quoted, run, start, CATFISH};
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

const MEGABYTE: f64 = 1_048_576.0;

fn unruly(arguments: &str) -> String {
    format!("{} {arguments}", quoted(built("tests/attempts/unruly.rs", &["--edition=2021"])))
}

/// Asserts that the process whose number is in the file ends.
fn assert_ends(folder: &Folder, file: &str) {
    let id = folder.read(file);
    assert!(id.ends_with('\n'), "{file} was never written");
    eventually(|| run(Command::new("sh").args(["-c", "kill -0 $0", id.trim()])).code != Some(0));
}

/// Starts children that outlive any patience. Only on Linux can one that leaves the group be found.
fn lingering() -> String {
    let second = if cfg!(target_os = "linux") { "escape second" } else { "linger second" };
    format!(
        "{} & ({} &); until [ -s first ] && [ -s second ]; do sleep 0.01; done",
        unruly("linger first"),
        unruly(second)
    )
}

#[test]
fn a_crash_shows_its_code_or_signal() {
    let folder = Folder::with_sample("crash");
    folder.check("echo 8; exit 3", &[]).ends(1, &["RE ./sample.in", "exit code 3"]);
    let abort = format!("exec {}", unruly("abort"));
    folder.check(&abort, &[]).ends(1, &["RE ./sample.in", "signal 6 (SIGABRT)"]);
    let report = folder.check(&abort, &["--json"]).json();
    let case = &report["cases"].items()[0];
    assert_eq!((&case["exit_code"], case["signal"].number()), (&Json::Null, 6.0));
}

#[test]
fn a_timeout_ends_the_program_and_its_children() {
    let folder = Folder::with_sample("timeout");
    folder
        .check(&format!("{}; echo 8; sleep 60", lingering()), &["-t", "0.25"])
        .ends(1, &["TLE ./sample.in", "limit of 1.5 s on the wall clock"]);
    assert_ends(&folder, "first");
    assert_ends(&folder, "second");
}

#[test]
fn the_time_limit_is_on_processor_time() {
    let folder = Folder::with_sample("processor time");
    let case = |command: &str, limit: &str| {
        let report = folder.check(command, &["--json", "-t", limit]).json();
        let case = &report["cases"].items()[0];
        let clock = (case["time_limit_hit"] != Json::Null)
            .then(|| case["time_limit_hit"].text().to_owned());
        (
            case["verdict"].text().to_owned(),
            clock,
            case["cpu_seconds"].number(),
            case["seconds"].number(),
        )
    };
    // Waiting, as for a turn on a busy machine, is not charged.
    let (verdict, clock, cpu, wall) = case("sleep 0.3; echo 8", "0.25");
    assert!((verdict.as_str(), clock) == ("AC", None) && cpu < 0.25 && wall >= 0.3);
    // A child's time is, whether it is waited for, left running, or left behind.
    let spin = "while :; do :; done";
    for command in [spin.to_owned(), format!("({spin}) | cat"), format!("(({spin}) &); sleep 60")] {
        let (verdict, clock, cpu, _) = case(&command, "0.05");
        if cfg!(target_os = "linux") || command == spin {
            assert!(
                (verdict.as_str(), clock.as_deref()) == ("TLE", Some("cpu")) && cpu > 0.05,
                "{command}"
            );
        }
    }
    folder.check(spin, &["-t", "0.05"]).ends(1, &["limit of 0.05 s on processor time"]);
}

#[test]
fn children_do_not_outlive_a_program_that_finishes() {
    let folder = Folder::with_sample("finished");
    folder.check(&format!("{}; echo 8", lingering()), &[]).ends(0, &[]);
    assert_ends(&folder, "first");
    assert_ends(&folder, "second");
}

#[test]
fn interrupting_the_checker_ends_the_program_and_its_children() {
    for signal in ["INT", "KILL"] {
        let folder = Folder::with_sample("interrupt");
        let command = format!("{}; echo > ready; sleep 60", lingering());
        let mut checker =
            start(&mut catfish_in(&folder.0, &["check", "-d", ".", "-t", "100", "-c", &command]));
        eventually(|| !folder.read("ready").is_empty());
        // A shell's background jobs inherit a deaf ear for SIGINT, hence the second signal.
        run(Command::new("sh").args([
            "-c",
            "kill -s $0 $1; kill $1",
            signal,
            &checker.id().to_string(),
        ]));
        assert!(checker.wait().unwrap().signal().is_some());
        assert_ends(&folder, "first");
        assert_ends(&folder, "second");
    }
}

#[test]
fn endless_output_is_cut_off() {
    let folder = Folder::with_sample("flood");
    assert!(folder.check("yes 8", &[]).ends(1, &["WA ./sample.in", "cut off"]).stdout.len() < 2000);
    folder.check("echo 8; yes ''", &[]).ends(1, &["WA ./sample.in", "cut off"]);
    folder.check("yes >&2", &["-t", "0.1"]).ends(1, &["TLE ./sample.in"]);
}

#[test]
fn memory_is_the_programs_own() {
    let folder = Folder::new("memory");
    // Reading this case takes the checker over 10 MB.
    let fish: String = (0..300_000).map(|i| format!("{} {} 1\n", i / 600, i % 600)).collect();
    folder.write("big.in", format!("\u{FEFF}600 300000\n{fish}")).write("big.ans", "8");
    let peak = |command: &str| {
        folder.check(command, &["--json"]).ends(0, &[]).json()["cases"].items()[0]["peak_bytes"]
            .number()
            / MEGABYTE
    };
    assert!(peak("echo 8") < 5.0);
    assert!((50.0..65.0).contains(&peak(&unruly("hold 50"))));
    folder.check(&unruly("hold 50"), &["--mle", "40"]).ends(1, &["MLE ./big.in"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_hoarder_is_stopped_near_the_limit_even_as_a_child() {
    let folder = Folder::with_sample("hoarder");
    let report =
        folder.check(&format!("{} | cat", unruly("hold 4000")), &["--mle", "64", "--json"]).json();
    let case = &report["cases"].items()[0];
    assert_eq!(case["verdict"].text(), "MLE");
    assert!(case["peak_bytes"].number() < 2000.0 * MEGABYTE);
}

#[test]
fn the_stack_grows_to_the_memory_limit_or_a_note_says_why_not() {
    let folder = Folder::with_sample("stack");
    let ran = folder.check(&unruly("recurse 200"), &[]);
    if !ran.stdout.contains("caps the stack") {
        ran.ends(0, &[]);
        folder.check(&unruly("recurse 200"), &["--mle", "100"]).ends(1, &["MLE ./sample.in"]);
    }
    if folder.shell("ulimit -Hs").stdout == "unlimited\n" {
        folder.check("ulimit -s unlimited && echo 8", &[]).ends(0, &[]);
        if has("python3") {
            folder.add("raises-stack.py").check_file("raises-stack.py", &[]).ends(0, &[]);
        }
    }
    let capped = "ulimit -s 4096; exec \"$0\" check -d . -t 30 -c 'echo 8'";
    run(Command::new("sh").args(["-c", capped, CATFISH]).current_dir(&folder.0))
        .ends(0, &["Note: this system caps the stack at 4.0 MB"]);
}
