//! The system calls that the standard library lacks, for Linux and macOS.

use std::ffi::c_void;
use std::os::raw::{c_int, c_long, c_ulong};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::{fs, io, ptr};

const SIGKILL: c_int = 9;
const WNOHANG: c_int = 1;
const RLIMIT_STACK: c_int = 3;
const RLIMIT_CORE: c_int = 4;
const PR_SET_PDEATHSIG: c_int = 1;
const PR_SET_CHILD_SUBREAPER: c_int = 36;

/// Whether a running program's memory and descendants can be seen.
pub const HAS_PROC: bool = cfg!(target_os = "linux");

/// `struct rlimit`: the soft limit, then the hard one.
type Limit = [c_ulong; 2];

/// `struct rusage`.
#[repr(C)]
#[derive(Default)]
struct Usage {
    times: [c_long; 4],
    max_resident: c_long,
    counters: [c_long; 13],
}

extern "C" {
    fn getpagesize() -> c_int;
    fn getrlimit(resource: c_int, limit: *mut Limit) -> c_int;
    fn isatty(descriptor: c_int) -> c_int;
    fn kill(process: c_int, signal: c_int) -> c_int;
    fn setpgid(process: c_int, group: c_int) -> c_int;
    fn setrlimit(resource: c_int, limit: *const Limit) -> c_int;
    fn wait4(process: c_int, status: *mut c_int, options: c_int, usage: *mut c_void) -> c_int;
}

#[cfg(target_os = "linux")]
fn set_process_option(option: c_int, value: c_int) {
    extern "C" {
        fn prctl(option: c_int, ...) -> c_int;
    }
    // SAFETY: both options used here take one integer.
    unsafe { prctl(option, value as c_ulong) };
}

#[cfg(not(target_os = "linux"))]
fn set_process_option(_option: c_int, _value: c_int) {}

pub fn is_terminal(descriptor: c_int) -> bool {
    // SAFETY: any integer is a valid argument.
    unsafe { isatty(descriptor) == 1 }
}

/// The stack, up to `wanted` bytes, that this system lets a program have.
pub fn stack_allowed(wanted: u64) -> u64 {
    let mut limit = [0; 2];
    // SAFETY: `limit` is a writable `struct rlimit`.
    unsafe { getrlimit(RLIMIT_STACK, &mut limit) };
    wanted.min(limit[1] as _)
}

fn lead_new_group() {
    // SAFETY: takes no pointers.
    unsafe { setpgid(0, 0) };
}

/// Takes this process out of Ctrl-C's reach, and has it adopt orphaned descendants.
pub fn become_supervisor() {
    lead_new_group();
    set_process_option(PR_SET_CHILD_SUBREAPER, 1);
}

/// Gives a program its own process group, its stack and no core dump, and ties its life to ours.
pub fn confine(command: &mut Command, stack: u64) {
    let limits = [(RLIMIT_STACK, [stack_allowed(stack) as c_ulong; 2]), (RLIMIT_CORE, [0; 2])];
    let prepare = move || -> io::Result<()> {
        lead_new_group();
        set_process_option(PR_SET_PDEATHSIG, SIGKILL);
        for (resource, limit) in &limits {
            // SAFETY: `limit` is a readable `struct rlimit`.
            if unsafe { setrlimit(*resource, limit) } != 0 {
                return Err(io::Error::last_os_error());
            }
        }
        Ok(())
    };
    // SAFETY: `prepare` only makes system calls. It neither allocates nor locks.
    unsafe { command.pre_exec(prepare) };
}

/// Waits for a child to end. Returns how it ended and its peak resident bytes.
pub fn wait(child: u32) -> io::Result<(ExitStatus, u64)> {
    let (mut status, mut usage) = (0, Usage::default());
    // SAFETY: both pointers are to writable values of the types that `wait4` fills.
    if unsafe { wait4(child as c_int, &mut status, 0, ptr::addr_of_mut!(usage).cast()) } < 0 {
        return Err(io::Error::last_os_error());
    }
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    Ok((ExitStatus::from_raw(status), usage.max_resident as u64 * unit))
}

/// Collects the children that have ended. Returns whether any are left.
pub fn has_children() -> bool {
    loop {
        // SAFETY: `wait4` accepts null for both results.
        let ended = unsafe { wait4(-1, ptr::null_mut(), WNOHANG, ptr::null_mut()) };
        if ended <= 0 {
            return ended == 0;
        }
    }
}

pub fn kill_group(leader: u32) {
    // SAFETY: takes no pointers.
    unsafe { kill(-(leader as c_int), SIGKILL) };
}

pub struct Process {
    id: u32,
    parent: u32,
    pub resident: u64,
}

impl Process {
    fn read(entry: io::Result<fs::DirEntry>) -> Option<Process> {
        let id: u32 = entry.ok()?.file_name().to_str()?.parse().ok()?;
        let stat =
            String::from_utf8_lossy(&fs::read(format!("/proc/{id}/stat")).ok()?).into_owned();
        // The fields after the name, which may itself hold spaces and brackets.
        let fields: Vec<&str> = stat.rsplit_once(") ")?.1.split(' ').collect();
        let pages: u64 = fields.get(21)?.parse().ok()?;
        // SAFETY: takes no arguments.
        let page_size = unsafe { getpagesize() };
        Some(Process { id, parent: fields[1].parse().ok()?, resident: pages * page_size as u64 })
    }

    pub fn kill(&self) {
        // SAFETY: takes no pointers.
        unsafe { kill(self.id as c_int, SIGKILL) };
    }
}

/// This process's children, their children and so on. None without `HAS_PROC`.
pub fn descendants() -> Vec<Process> {
    let mut others: Vec<Process> =
        fs::read_dir("/proc").into_iter().flatten().filter_map(Process::read).collect();
    let mut found = Vec::new();
    let mut parents = vec![std::process::id()];
    while let Some(parent) = parents.pop() {
        let children;
        (children, others) = others.into_iter().partition(|process| process.parent == parent);
        parents.extend(children.iter().map(|child| child.id));
        found.extend(children);
    }
    found
}
