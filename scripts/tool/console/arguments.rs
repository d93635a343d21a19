//! The command line: each command declares its options, and this parses them and writes the help.

use super::{shell, Result};
use std::fmt::Display;
use std::str::FromStr;

pub struct Command {
    pub name: &'static str,
    pub summary: &'static str,
    /// What follows the name in the usage line.
    pub synopsis: &'static str,
    pub options: &'static [Opt],
    pub max_operands: usize,
    pub example: &'static str,
    pub run: fn(&Arguments) -> Result<Report>,
}

pub struct Opt {
    pub short: Option<&'static str>,
    pub long: &'static str,
    /// The name of its value, if it takes one.
    pub value: Option<&'static str>,
    pub help: &'static str,
}

impl Opt {
    /// The shortest way to type it.
    pub fn name(&self) -> &'static str {
        self.short.unwrap_or(self.long)
    }
}

const HELP: Opt = Opt { short: Some("-h"), long: "--help", value: None, help: "print this help" };

/// A command's whole standard output. A command that ends in an error prints none.
pub struct Report {
    pub text: String,
    pub passed: bool,
}

impl Report {
    pub fn success(text: String) -> Report {
        Report { text, passed: true }
    }
}

pub struct Arguments<'a> {
    command: &'a Command,
    /// Each option given, with its value.
    options: Vec<(&'a Opt, &'a str)>,
    pub operands: Vec<&'a str>,
}

pub fn dispatch(commands: &[&Command], words: &[String]) -> Result<Report> {
    let (name, rest) = words
        .split_first()
        .ok_or_else(|| format!("no command given\n{}", overview(commands).trim_end()))?;
    if ["-h", "--help", "help"].contains(&name.as_str()) {
        return Ok(Report::success(overview(commands)));
    }
    let command = commands
        .iter()
        .find(|command| command.name == name)
        .ok_or_else(|| format!("unknown command {name}\n{}", overview(commands).trim_end()))?;
    let arguments = Arguments::parse(command, rest)?;
    if arguments.has(&HELP) {
        return Ok(Report::success(help(command)));
    }
    (command.run)(&arguments)
}

impl<'a> Arguments<'a> {
    fn parse(command: &'a Command, words: &'a [String]) -> Result<Arguments<'a>> {
        let mut parsed = Arguments { command, options: Vec::new(), operands: Vec::new() };
        let mut words = words.iter();
        while let Some(word) = words.next() {
            if word == "-" || !word.starts_with('-') {
                parsed.operands.push(word);
                continue;
            }
            let (name, attached) = match word.split_once('=') {
                Some((name, value)) => (name, Some(value)),
                None => (word.as_str(), None),
            };
            let option = (command.options.iter().chain([&HELP]))
                .find(|option| option.long == name || option.short == Some(name))
                .ok_or_else(|| parsed.misuse(&format!("unknown option {name}")))?;
            let value = match (option.value, attached) {
                (None, None) => "",
                (None, Some(_)) => return Err(parsed.misuse(&format!("{name} takes no value"))),
                (Some(_), Some(value)) => value,
                (Some(what), None) => {
                    words.next().ok_or_else(|| parsed.misuse(&format!("{name} needs {what}")))?
                }
            };
            parsed.options.push((option, value));
        }
        match parsed.operands.get(command.max_operands) {
            Some(extra) => Err(parsed.misuse(&format!("unexpected argument {extra}"))),
            None => Ok(parsed),
        }
    }

    pub fn all(&self, option: &Opt) -> Vec<&'a str> {
        (self.options.iter())
            .filter_map(|&(given, value)| (given.long == option.long).then_some(value))
            .collect()
    }

    /// The option's value; the last, if it was given more than once.
    pub fn value(&self, option: &Opt) -> Option<&'a str> {
        self.all(option).pop()
    }

    pub fn has(&self, option: &Opt) -> bool {
        self.value(option).is_some()
    }

    /// Whether the command has this option at all.
    pub fn takes(&self, option: &Opt) -> bool {
        self.command.options.iter().any(|own| own.long == option.long)
    }

    pub fn number<T>(&self, option: &Opt, default: T, min: T, max: T) -> Result<T>
    where
        T: FromStr + PartialOrd + Display,
    {
        self.value(option)
            .map_or(Ok(default), |text| number(option.long, text, min, max))
            .map_err(|reason| self.misuse(&reason))
    }

    /// The words that give again those of `options` that were given.
    pub fn repeat(&self, options: &[Opt]) -> Vec<String> {
        self.option_words(|given, _| options.iter().any(|option| option.long == given.long))
    }

    /// The words of this call, with `instead` in place of the operand or the option that gave `value`.
    pub fn amended(&self, value: &str, instead: &[&str]) -> Vec<String> {
        let operands = self.operands.iter().filter(|&&operand| operand != value);
        let start = [&self.command.name].into_iter().chain(instead).chain(operands);
        start
            .map(|&word| word.to_owned())
            .chain(self.option_words(|_, given| given != value))
            .collect()
    }

    fn option_words(&self, wanted: impl Fn(&Opt, &str) -> bool) -> Vec<String> {
        let mut words = Vec::new();
        for &(option, value) in self.options.iter().filter(|(option, value)| wanted(option, value))
        {
            words.push(option.name().to_owned());
            words.extend(option.value.map(|_| value.to_owned()));
        }
        words
    }

    /// The error for a wrong call.
    pub fn misuse(&self, reason: &str) -> String {
        let help = shell::catfish(&[self.command.name, "--help"]);
        format!("{reason}\n{}\nSee {help}", usage(self.command))
    }
}

/// Parses a number that a user typed, or says what is allowed.
pub fn number<T: FromStr + PartialOrd + Display>(
    name: &str,
    text: &str,
    min: T,
    max: T,
) -> Result<T> {
    match text.parse() {
        Ok(number) if min <= number && number <= max => Ok(number),
        _ => Err(format!("{name} is {text:?}, allowed {min} to {max}")),
    }
}

fn usage(command: &Command) -> String {
    format!("Usage: catfish {} {}", command.name, command.synopsis).trim_end().to_owned()
}

fn help(command: &Command) -> String {
    let mut text = format!("{}\n\n{}.\n\n", usage(command), command.summary);
    for option in command.options.iter().chain([&HELP]) {
        let short = option.short.map_or(String::new(), |short| format!("{short},"));
        let long = format!("{} {}", option.long, option.value.unwrap_or(""));
        text += &format!("  {short:3} {long:17} {}\n", option.help);
    }
    text + format!("\nExample: catfish {} {}", command.name, command.example).trim_end() + "\n"
}

fn overview(commands: &[&Command]) -> String {
    let mut text = "Usage: catfish COMMAND [OPTIONS]\n\n".to_owned();
    for command in commands {
        text += &format!("  {:8} {}\n", command.name, command.summary);
    }
    text + "\nExit codes: 0 passed, 1 failed, 2 wrong call or broken data.\nExample: catfish check --help\n"
}
