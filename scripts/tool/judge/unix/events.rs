//! Waits for a program to print or to end. It uses no threads, which would show in the program's time.

use crate::judge::capture::{Add, Capture};
use std::fs::File;
use std::io::{self, Read};
use std::os::raw::{c_int, c_short};
use std::os::unix::io::{AsRawFd, IntoRawFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::process::Child;
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::Duration;

const SIGCHLD: c_int = if cfg!(target_os = "linux") { 17 } else { 20 };
const POLLIN: c_short = 1;

/// `struct pollfd`. A negative descriptor is ignored.
#[repr(C)]
struct Poll {
    descriptor: c_int,
    wanted: c_short,
    happened: c_short,
}

extern "C" {
    fn poll(descriptors: *mut Poll, count: usize, milliseconds: c_int) -> c_int;
    fn signal(number: c_int, handler: extern "C" fn(c_int)) -> usize;
    fn write(descriptor: c_int, bytes: *const u8, count: usize) -> isize;
}

/// The other end of the `Bell`.
static CLAPPER: AtomicI32 = AtomicI32::new(-1);

/// Becomes readable whenever a child ends.
pub struct Bell(UnixStream);

impl Bell {
    pub fn install() -> io::Result<Bell> {
        extern "C" fn ring(_: c_int) {
            // SAFETY: the byte is readable, and a signal handler may call `write`.
            unsafe { write(CLAPPER.load(Ordering::Relaxed), &0, 1) };
        }
        let (bell, clapper) = UnixStream::pair()?;
        clapper.set_nonblocking(true)?;
        CLAPPER.store(clapper.into_raw_fd(), Ordering::Relaxed);
        // SAFETY: the handler is safe at any moment.
        unsafe { signal(SIGCHLD, ring) };
        Ok(Bell(bell))
    }
}

pub struct Events<'a> {
    bell: &'a Bell,
    /// The outputs, each until it ends.
    pipes: [(Option<File>, Add); 2],
    pub capture: Capture,
}

impl Events<'_> {
    pub fn of<'a>(child: Child, bell: &'a Bell) -> Events<'a> {
        let stdout = child.stdout.map(|pipe| OwnedFd::from(pipe).into());
        let stderr = child.stderr.map(|pipe| OwnedFd::from(pipe).into());
        let pipes = [(stdout, Capture::add_stdout as Add), (stderr, Capture::add_stderr)];
        Events { bell, pipes, capture: Capture::default() }
    }

    /// Returns after some output has been captured, a child has ended, or the time is up.
    pub fn wait(&mut self, patience: Duration) {
        let descriptor = |pipe: &Option<File>| pipe.as_ref().map_or(-1, File::as_raw_fd);
        let mut polls =
            [descriptor(&self.pipes[0].0), descriptor(&self.pipes[1].0), self.bell.0.as_raw_fd()]
                .map(|descriptor| Poll { descriptor, wanted: POLLIN, happened: 0 });
        // SAFETY: the pointer and the count describe `polls`.
        unsafe { poll(polls.as_mut_ptr(), polls.len(), patience.as_millis() as c_int) };

        let mut buffer = [0; 1 << 14];
        for ((pipe, add), _) in
            self.pipes.iter_mut().zip(&polls).filter(|(_, poll)| poll.happened != 0)
        {
            match pipe.as_mut().map(|pipe| pipe.read(&mut buffer)) {
                Some(Ok(count @ 1..)) => add(&mut self.capture, &buffer[..count]),
                _ => *pipe = None,
            }
        }
        if polls[2].happened != 0 {
            let _ = (&self.bell.0).read(&mut buffer);
        }
    }

    pub fn has_output_ended(&self) -> bool {
        self.pipes.iter().all(|(pipe, _)| pipe.is_none())
    }
}
