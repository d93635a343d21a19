//! Reads a running program's two outputs, and keeps a bounded part of each.

use std::io::{ErrorKind, Read};
use std::process::Child;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{mem, thread};

/// A program that prints more bytes than this is stopped.
pub const OUTPUT_LIMIT: usize = 1 << 16;
/// The line that stands for the middle of a long standard error.
pub const CUT: &str = "[... cut ...]";
/// How many bytes are kept at each end of standard error.
const STDERR_KEPT: usize = 1 << 16;

pub struct Capture {
    stdout: Bytes,
    stderr: Bytes,
    /// Disconnects when both outputs have ended.
    open: Receiver<()>,
}

impl Capture {
    /// Starts reading a child whose outputs are pipes.
    pub fn of(child: &mut Child) -> Capture {
        let (reading, open) = mpsc::channel();
        let stdout = child.stdout.take().map(|pipe| pipe.take(OUTPUT_LIMIT as u64 + 1));
        Capture {
            stdout: Bytes::gather(stdout, reading.clone(), |_| ()),
            stderr: Bytes::gather(child.stderr.take(), reading, cut_middle),
            open,
        }
    }

    pub fn flooded(&self) -> bool {
        self.stdout.lock().len() > OUTPUT_LIMIT
    }

    /// Both outputs. A child that could not be stopped may hold them open, hence `patience`.
    pub fn finish(self, patience: Duration) -> (Vec<u8>, Vec<u8>) {
        let _ = self.open.recv_timeout(patience);
        let take = |bytes: Bytes| mem::take(&mut *bytes.lock());
        (take(self.stdout), take(self.stderr))
    }
}

#[derive(Clone, Default)]
struct Bytes(Arc<Mutex<Vec<u8>>>);

impl Bytes {
    /// Reads on a thread of its own, and calls `trim` after each read.
    fn gather(
        pipe: Option<impl Read + Send + 'static>,
        reading: Sender<()>,
        trim: fn(&mut Vec<u8>),
    ) -> Bytes {
        let bytes = Bytes::default();
        if let Some(mut pipe) = pipe {
            let bytes = bytes.clone();
            thread::spawn(move || {
                let mut buffer = [0; 1 << 13];
                loop {
                    match pipe.read(&mut buffer) {
                        Err(error) if error.kind() == ErrorKind::Interrupted => {}
                        Ok(0) | Err(_) => return drop(reading),
                        Ok(count) => {
                            let mut kept = bytes.lock();
                            kept.extend_from_slice(&buffer[..count]);
                            trim(&mut kept);
                        }
                    }
                }
            });
        }
        bytes
    }

    fn lock(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn cut_middle(bytes: &mut Vec<u8>) {
    if bytes.len() > 3 * STDERR_KEPT {
        bytes.splice(STDERR_KEPT..bytes.len() - STDERR_KEPT, format!("\n{CUT}\n").into_bytes());
    }
}
