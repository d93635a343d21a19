//! Keeps a bounded part of what a program prints.

/// A program that prints more bytes than this is stopped.
pub const OUTPUT_LIMIT: usize = 1 << 16;
/// The line that stands for the middle of a long standard error.
pub const CUT: &str = "[... cut ...]";
/// How many bytes are kept at each end of standard error.
const STDERR_KEPT: usize = 1 << 16;

#[derive(Default)]
pub struct Capture {
    /// At most one byte more than the limit.
    pub stdout: Vec<u8>,
    /// All of it, or its start and its end with the line `CUT` between them.
    pub stderr: Vec<u8>,
}

/// Adds bytes to one of the two.
pub type Add = fn(&mut Capture, &[u8]);

impl Capture {
    pub fn add_stdout(&mut self, bytes: &[u8]) {
        self.stdout.extend_from_slice(bytes);
        self.stdout.truncate(OUTPUT_LIMIT + 1);
    }

    pub fn add_stderr(&mut self, bytes: &[u8]) {
        self.stderr.extend_from_slice(bytes);
        if self.stderr.len() > 3 * STDERR_KEPT {
            let middle = STDERR_KEPT..self.stderr.len() - STDERR_KEPT;
            self.stderr.splice(middle, format!("\n{CUT}\n").into_bytes());
        }
    }

    pub fn flooded(&self) -> bool {
        self.stdout.len() > OUTPUT_LIMIT
    }
}
