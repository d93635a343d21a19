//! The system calls that the standard library lacks, for Linux and macOS.

use std::os::raw::{c_int, c_long, c_ulong};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::time::Duration;
use std::{fs, io};

const SIGKILL: c_int = 9;
const WNOHANG: c_int = 1;
const RLIMIT_STACK: c_int = 3;
const RLIMIT_CORE: c_int = 4;
const PR_SET_PDEATHSIG: c_int = 1;
const PR_SET_CHILD_SUBREAPER: c_int = 36;
/// The unit of the times in `/proc`.
const CLOCK_TICK: Duration = Duration::from_millis(10);

/// Whether a running program's time, memory and descendants can be seen.
pub const HAS_PROC: bool = cfg!(target_os = "linux");

/// `rlim_t`, which musl and macOS make 64 bits wide on every processor.
#[cfg(any(target_env = "gnu", target_env = "uclibc", target_os = "android"))]
type Amount = c_ulong;
#[cfg(not(any(target_env = "gnu", target_env = "uclibc", target_os = "android")))]
type Amount = u64;

/// `struct rlimit`.
#[repr(C)]
#[derive(Default)]
struct Limit {
    soft: Amount,
    hard: Amount,
}

/// `struct timeval`.
#[repr(C)]
#[derive(Default)]
struct Time {
    seconds: c_long,
    #[cfg(target_os = "macos")]
    microseconds: i32,
    #[cfg(not(target_os = "macos"))]
    microseconds: c_long,
}

/// `struct rusage`.
#[repr(C)]
#[derive(Default)]
struct Resources {
    user_and_system: [Time; 2],
    max_resident: c_long,
    counters: [c_long; 13],
}

extern "C" {
    fn getpagesize() -> c_int;
    fn getrlimit(resource: c_int, limit: *mut Limit) -> c_int;
    fn kill(process: c_int, signal: c_int) -> c_int;
    fn setpgid(process: c_int, group: c_int) -> c_int;
    fn setrlimit(resource: c_int, limit: *const Limit) -> c_int;
    fn wait4(process: c_int, status: *mut c_int, options: c_int, usage: *mut Resources) -> c_int;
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

/// A limit as near to `wanted` as is allowed. The hard limit stays, as a program may raise its own.
fn soft_limit(resource: c_int, wanted: u64) -> Limit {
    let mut limit = Limit::default();
    // SAFETY: `limit` is a writable `struct rlimit`.
    unsafe { getrlimit(resource, &mut limit) };
    Limit { soft: wanted.min(limit.hard as _) as Amount, ..limit }
}

/// The stack, up to `wanted` bytes, that this system lets a program have.
pub fn stack_allowed(wanted: u64) -> u64 {
    soft_limit(RLIMIT_STACK, wanted).soft as _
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
    let limits = [(RLIMIT_STACK, stack), (RLIMIT_CORE, 0)]
        .map(|(resource, wanted)| (resource, soft_limit(resource, wanted)));
    let prepare = move || {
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

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub cpu: Duration,
    /// Resident bytes.
    pub memory: u64,
}

impl Usage {
    pub fn max(self, other: Usage) -> Usage {
        Usage { cpu: self.cpu.max(other.cpu), memory: self.memory.max(other.memory) }
    }
}

/// Collects the children that have ended, and counts them in `used`. Returns whether any are left.
pub fn collect_all(used: &mut Usage) -> bool {
    loop {
        match collect(None) {
            Ok(Some((_, more))) => *used = Usage { cpu: used.cpu + more.cpu, ..used.max(more) },
            none => return none.is_ok(),
        }
    }
}

/// If this child, or else any, has ended: how, and what it and the children it waited for used.
pub fn collect(child: Option<u32>) -> io::Result<Option<(ExitStatus, Usage)>> {
    let (mut status, mut used) = (0, Resources::default());
    // SAFETY: both pointers are to writable values of the types that `wait4` fills.
    let ended =
        unsafe { wait4(child.map_or(-1, |id| id as c_int), &mut status, WNOHANG, &mut used) };
    if ended < 0 {
        return Err(io::Error::last_os_error());
    }
    let duration =
        |time: &Time| Duration::new(time.seconds as u64, 1000 * time.microseconds as u32);
    let usage = Usage {
        cpu: used.user_and_system.iter().map(duration).sum(),
        memory: used.max_resident as u64 * if cfg!(target_os = "macos") { 1 } else { 1024 },
    };
    Ok((ended > 0).then(|| (ExitStatus::from_raw(status), usage)))
}

/// What all descendants that have not been collected use together. Nothing without `HAS_PROC`.
pub fn usage_of_descendants() -> Usage {
    let all = descendants();
    Usage {
        cpu: all.iter().map(|process| process.usage.cpu).sum(),
        memory: all.iter().map(|process| process.usage.memory).sum(),
    }
}

pub fn kill_group(leader: u32) {
    // SAFETY: takes no pointers.
    unsafe { kill(-(leader as c_int), SIGKILL) };
}

pub struct Process {
    id: u32,
    parent: u32,
    /// Its time includes that of the children it has collected.
    usage: Usage,
}

impl Process {
    fn read(entry: io::Result<fs::DirEntry>) -> Option<Process> {
        let id = entry.ok()?.file_name().to_str()?.parse().ok()?;
        let stat = fs::read(format!("/proc/{id}/stat")).ok()?;
        let stat = String::from_utf8_lossy(&stat);
        // The fields after the name, which may itself hold spaces and brackets.
        let fields: Vec<_> = stat.rsplit_once(") ")?.1.split(' ').collect();
        let field = |index: usize| fields.get(index)?.parse::<u32>().ok();
        // SAFETY: takes no arguments.
        let page_size = unsafe { getpagesize() };
        let usage = Usage {
            cpu: CLOCK_TICK * (11..=14).map(field).sum::<Option<u32>>()?,
            memory: u64::from(field(21)?) * page_size as u64,
        };
        Some(Process { id, parent: field(1)?, usage })
    }

    pub fn kill(&self) {
        // SAFETY: takes no pointers.
        unsafe { kill(self.id as c_int, SIGKILL) };
    }
}

/// This process's children, their children and so on. None without `HAS_PROC`.
pub fn descendants() -> Vec<Process> {
    let mut others: Vec<_> =
        fs::read_dir("/proc").into_iter().flatten().filter_map(Process::read).collect();
    let mut found = Vec::new();
    let mut parents = vec![std::process::id()];
    while let Some(parent) = parents.pop() {
        let children: Vec<_>;
        (children, others) = others.into_iter().partition(|process| process.parent == parent);
        parents.extend(children.iter().map(|child| child.id));
        found.extend(children);
    }
    found
}
