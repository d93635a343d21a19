//! Splits text into tokens with line numbers, however it was saved: UTF-8, UTF-16
//! or UTF-32, with any line ends and any Unicode white space.

use std::io::{self, ErrorKind, Read};
use std::str;

/// The hexadecimal digits in the line that opens the official archive's files.
const MARKER_LENGTH: usize = 40;
/// How many bytes of a token are kept. A longer one is read on only while it may be a number.
const KEPT: usize = 48;
/// Stands for every number too large to mean anything here.
pub const HUGE: i64 = 100_000_000_000_000_000;

pub struct Token<'a> {
    pub line: usize,
    bytes: &'a [u8],
    /// Its value, limited to ±`HUGE`, if it is digits after an optional sign.
    pub value: Option<i64>,
}

impl Token<'_> {
    /// The token as it was written, cut short if it is long.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(self.bytes).into_owned()
    }

    pub fn is_marker(&self) -> bool {
        self.bytes.len() == MARKER_LENGTH && self.bytes.iter().all(u8::is_ascii_hexdigit)
    }
}

/// Invariant: `buffer[at..end]` is unread. No byte is asked for before it is needed.
pub struct Tokens<R> {
    source: R,
    buffer: Vec<u8>,
    at: usize,
    end: usize,
    /// Whether the source may be read again.
    open: bool,
    /// The bytes in a code unit: 1, 2 or 4.
    width: usize,
    big_endian: bool,
    line: usize,
    after_return: bool,
    text: String,
    /// Whether all text so far was ASCII, a byte a character.
    pub ascii: bool,
}

impl<R: Read> Tokens<R> {
    pub fn new(source: R) -> io::Result<Tokens<R>> {
        let mut tokens = Tokens {
            source,
            buffer: vec![0; 1 << 16],
            at: 0,
            end: 0,
            open: true,
            width: 1,
            big_endian: false,
            line: 1,
            after_return: false,
            text: String::new(),
            ascii: true,
        };
        tokens.detect_encoding()?;
        Ok(tokens)
    }

    /// From now on, the text ends with what has already arrived.
    pub fn stop_waiting(&mut self) {
        self.open = false;
    }

    /// If the line after `line` is next, lets `take` move a position through the text that has
    /// arrived, over whole lines of ASCII. Both return the number of lines.
    pub fn skip_lines_after(
        &mut self,
        line: usize,
        take: impl FnOnce(&[u8], &mut usize) -> usize,
    ) -> usize {
        if self.width > 1 || self.line != line + 1 {
            return 0;
        }
        let text = &self.buffer[..self.end];
        let mut at = self.at + usize::from(self.after_return && text.get(self.at) == Some(&b'\n'));
        let lines = take(text, &mut at);
        if lines > 0 {
            self.at = at;
            self.line += lines;
            self.after_return = false;
        }
        lines
    }

    /// Reads the next token and the one character that ends it.
    #[inline(always)]
    pub fn next_token(&mut self) -> io::Result<Option<Token<'_>>> {
        const SHORT: usize = 16;
        // The usual token is a few digits and a blank, well inside the buffer.
        if self.width == 1 && self.end - self.at > SHORT {
            let start = self.at + usize::from(self.after_return && self.buffer[self.at] == b'\n');
            let mut value = 0;
            for (length, &byte) in self.buffer[start..start + SHORT].iter().enumerate() {
                if byte.is_ascii_digit() {
                    value = value * 10 + i64::from(byte - b'0');
                } else if length > 0 && matches!(byte, b' ' | b'\t' | b'\n' | b'\r') {
                    let line = self.line;
                    self.at = start + length + 1;
                    self.after_return = false;
                    self.count_line(char::from(byte));
                    return Ok(Some(Token {
                        line,
                        bytes: &self.buffer[start..start + length],
                        value: Some(value),
                    }));
                } else {
                    break;
                }
            }
        }
        self.any_token()
    }

    #[inline(never)]
    fn any_token(&mut self) -> io::Result<Option<Token<'_>>> {
        self.text.clear();
        let mut line = self.line;
        let (mut magnitude, mut digits, mut others) = (0, false, false);
        while let Some(c) = self.next_char()? {
            if c.is_whitespace() {
                if !self.text.is_empty() {
                    break;
                }
                line = self.line;
                continue;
            }
            if let Some(digit) = c.to_digit(10) {
                magnitude = HUGE.min(magnitude * 10 + i64::from(digit));
                digits = true;
            } else {
                others |= !(self.text.is_empty() && (c == '+' || c == '-'));
            }
            if self.text.len() < KEPT {
                self.text.push(c);
            } else if others || magnitude == HUGE {
                self.text.push_str("...");
                break;
            }
        }
        let signed = if self.text.starts_with('-') { -magnitude } else { magnitude };
        let value = if digits && !others { Some(signed) } else { None };
        Ok(if self.text.is_empty() {
            None
        } else {
            Some(Token { line, bytes: self.text.as_bytes(), value })
        })
    }

    /// Reads the next character that is not invisible, and counts lines.
    fn next_char(&mut self) -> io::Result<Option<char>> {
        while self.has(1)? {
            let c = if self.width == 1 { self.utf8_char()? } else { self.wide_char()? };
            self.ascii &= c.is_ascii();
            if !matches!(c, '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}') {
                self.count_line(c);
                return Ok(Some(c));
            }
        }
        Ok(None)
    }

    fn count_line(&mut self, c: char) {
        self.line += usize::from(c == '\r' || (c == '\n' && !self.after_return));
        self.after_return = c == '\r';
    }

    /// A byte that starts no UTF-8 character is taken as Latin-1, for its no-break space.
    fn utf8_char(&mut self) -> io::Result<char> {
        let first = self.buffer[self.at];
        let length = first.leading_ones() as usize;
        if (2..=4).contains(&length) && self.has(length)? {
            let text = str::from_utf8(&self.buffer[self.at..self.at + length]).unwrap_or("");
            if let Some(c) = text.chars().next() {
                self.at += length;
                return Ok(c);
            }
        }
        self.at += 1;
        Ok(char::from(first))
    }

    /// Surrogates are not paired: they can only be part of a token that is wrong anyway.
    fn wide_char(&mut self) -> io::Result<char> {
        if !self.has(self.width)? {
            self.at = self.end;
            return Ok(char::REPLACEMENT_CHARACTER);
        }
        let unit = &self.buffer[self.at..self.at + self.width];
        let append = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
        let code = if self.big_endian {
            unit.iter().fold(0, append)
        } else {
            unit.iter().rfold(0, append)
        };
        self.at += self.width;
        Ok(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    /// Wide text starts with a byte-order mark, or with ASCII padded by zero bytes.
    fn detect_encoding(&mut self) -> io::Result<()> {
        if self.has(2)?
            && matches!(self.buffer[..2], [0 | 0xFE | 0xFF, _] | [_, 0])
            && self.has(4)?
        {
            let (width, big_endian) = match self.buffer[..4] {
                [0, 0, _, _] => (4, true),
                [_, _, 0, 0] => (4, false),
                [0, ..] | [0xFE, 0xFF, ..] => (2, true),
                _ => (2, false),
            };
            self.width = width;
            self.big_endian = big_endian;
            self.ascii = false;
        }
        Ok(())
    }

    /// Reads until `count` bytes are unread. Returns false if the text ends first.
    fn has(&mut self, count: usize) -> io::Result<bool> {
        while self.end - self.at < count && self.open {
            self.buffer.copy_within(self.at..self.end, 0);
            self.end -= self.at;
            self.at = 0;
            match self.source.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.open = false,
                Ok(read) => self.end += read,
                Err(ref error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(self.end - self.at >= count)
    }
}
