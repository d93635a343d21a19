//! The options that several commands share.

use crate::console::arguments::Opt;

pub const COMMAND: Opt = Opt {
    short: Some("-c"),
    long: "--command",
    value: Some("CMD"),
    help: "judge this command instead of a source file",
};
pub const DEBUG: Opt = Opt {
    short: None,
    long: "--debug",
    value: None,
    help: "build with sanitizers or checks, and relax the limits",
};
pub const TLE: Opt = Opt {
    short: Some("-t"),
    long: "--tle",
    value: Some("SECONDS"),
    help: "limit on processor time (default 1)",
};
pub const MLE: Opt = Opt {
    short: None,
    long: "--mle",
    value: Some("MB"),
    help: "limit on resident memory and stack (default 2048)",
};
pub const DIRECTORY: Opt = Opt {
    short: Some("-d"),
    long: "--directory",
    value: Some("PATH"),
    help: "use the cases in this folder, or this one input",
};
pub const JSON: Opt = Opt { short: None, long: "--json", value: None, help: "print JSON" };
