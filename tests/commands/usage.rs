//! What all commands share: help, wrong calls, closed pipes and terminals.

use crate::support::folder::Folder;
use crate::support::process::{catfish, catfish_in, quoted, run, skip, start};
use crate::support::process::{Ran, CATFISH, PATIENT, SAMPLE};
use std::io::Write;
use std::process::Command;

#[test]
fn every_command_has_help_and_refuses_a_mistyped_flag() {
    for command in ["check", "stress", "explain", "bench", "export", "answers"] {
        let usage = format!("Usage: catfish {command}");
        catfish(&["--help"]).ends(0, &[command]);
        catfish(&[command, "--help"]).ends(0, &[&usage, &format!("Example: catfish {command}")]);
        catfish(&[command, "--jsno"]).refuses(&["unknown option --jsno", &usage]);
    }
}

#[test]
fn a_wrong_call_names_its_fault() {
    let calls: [(&[&str], &str); 11] = [
        (&[], "no command"),
        (&["chekc"], "unknown command chekc"),
        (&["check", "-c"], "-c needs CMD"),
        (&["check", "0"], "allowed 1 to 8"),
        (&["check", "-t", "NaN"], "--tle is \"NaN\""),
        (&["check", "--mle=0"], "--mle is \"0\""),
        (&["check", "--json=yes"], "takes no value"),
        (&["stress"], "-c CMD is required"),
        (&["stress", "-c", "true", "--rounds", "0"], "--rounds is \"0\""),
        (&["stress", "-c", "true", "--subtask", "9"], "allowed 1 to 8"),
        (&["explain", "a", "b"], "unexpected argument b"),
    ];
    for (arguments, reason) in calls {
        catfish(arguments).refuses(&[reason, "Usage"]);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = start(&mut catfish_in("/", &["explain"]));
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(SAMPLE.as_bytes()).unwrap();
    Ran::of(child).prints("");
}

#[test]
fn a_pipe_gets_no_colour_or_progress() {
    let ran = Folder::with_sample("pipe").check(r"printf '\033[31m8'", &[]);
    assert!(
        !ran.ends(1, &["WA"]).stdout.contains(['\x1b', '\r']) && ran.stderr.is_empty(),
        "{ran:#?}"
    );
}

#[test]
fn a_terminal_gets_progress_and_colour_unless_no_color_is_set() {
    // util-linux's `script` provides the terminal.
    if !matches!(Command::new("script").arg("--version").output(), Ok(output) if output.status.success())
    {
        return skip("output to a terminal, as there is no util-linux `script`");
    }
    let folder = Folder::with_sample("terminal");
    let check = format!("{} check -d . {PATIENT} -c 'echo 8'", quoted(CATFISH));
    for (no_color, coloured) in [("", true), ("1", false)] {
        let mut script = Command::new("script");
        script
            .args(["-qec", &check, "/dev/null"])
            .envs([("NO_COLOR", no_color), ("TERM", "xterm")]);
        let ran = run(script.current_dir(&folder.0));
        assert_eq!(ran.ends(0, &["running case 1 of 1"]).stdout.contains("\x1b[32mAC"), coloured);
    }
}
