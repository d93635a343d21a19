//! Rewrites rustc's assembly so that it can stand inside a C++ compiler's own.
//!
//! Whatever it does not know is an error: nothing is guessed or silently lost.

use crate::console::Result;
use std::collections::HashMap;

/// The one symbol that the assembly offers.
const ENTRY: &str = "catfish_solve";
/// The only ones it may need.
const C_LIBRARY: [&str; 8] =
    ["abort", "bcmp", "calloc", "free", "memcmp", "memcpy", "memmove", "memset"];

/// Sections are merged into the first of these that starts their name.
const SECTIONS: [&str; 5] = [".text", ".rodata", ".data.rel.ro", ".data", ".bss"];
/// Sections and directives that say nothing of what the code does.
const METADATA: [&str; 12] = [
    ".debug",
    ".note",
    ".cfi_",
    ".file",
    ".loc",
    ".ident",
    ".type",
    ".size",
    ".globl",
    ".hidden",
    ".prefalign",
    ".att_syntax",
];
const DATA: [&str; 8] =
    [".p2align", ".byte", ".short", ".long", ".quad", ".zero", ".ascii", ".asciz"];

pub fn embeddable(assembly: &str) -> Result<Vec<String>> {
    let lines = essentials(assembly)?;
    // Private labels get short names that no C++ compiler uses.
    let mut names: HashMap<_, _> = (lines.iter().filter_map(|line| defined_by(line)).enumerate())
        .map(|(i, label)| (label, format!(".Lcatfish{i}")))
        .collect();
    names.extend(C_LIBRARY.iter().chain([&ENTRY]).map(|&name| (name, name.to_owned())));

    let mut result = vec![format!(".globl {ENTRY}"), ".pushsection .text".to_owned()];
    for line in lines.iter().map(String::as_str) {
        // A tab stands before the operands, which alone can hold symbols.
        let (operation, operands) = match line.rsplit_once('\t') {
            Some(parts) if !line.starts_with(".asci") => parts,
            None if defined_by(line).is_some() => ("", line),
            _ => (line, ""),
        };
        result.push(
            format!("{} {}", operation.replace('\t', " "), rename(operands, &names)?)
                .trim()
                .to_owned(),
        );
    }
    result.push(".popsection".to_owned());
    Ok(result)
}

/// The lines that make code and data, with every change of section undone at the next.
fn essentials(assembly: &str) -> Result<Vec<String>> {
    let is_metadata = |name: &str| METADATA.iter().any(|start| name.starts_with(start));
    let mut lines = Vec::new();
    let mut skipping = false;
    for line in
        assembly.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let first = line.split_whitespace().next().unwrap_or(line);
        if first == ".section" || SECTIONS.contains(&first) {
            let name = line.trim_start_matches(".section").trim_start().trim_start_matches('"');
            skipping = is_metadata(name);
            if !skipping {
                let merged = SECTIONS
                    .into_iter()
                    .find(|start| name.starts_with(start))
                    .ok_or_else(|| unknown(line))?;
                lines.extend([".popsection".to_owned(), format!(".pushsection {merged}")]);
            }
        } else if skipping || is_metadata(first) {
            continue;
        } else if let Some(alias) = line.strip_prefix(".set ") {
            lines.push(alias.replacen(',', " =", 1));
        } else if !first.starts_with('.') || DATA.contains(&first) || defined_by(line).is_some() {
            lines.push(line.to_owned());
        } else {
            return Err(unknown(line));
        }
    }
    Ok(lines)
}

fn unknown(line: &str) -> String {
    format!("the solver's assembly has a line that cannot be exported: {line}")
}

/// The symbol of a line `symbol:` or `symbol = other`.
fn defined_by(line: &str) -> Option<&str> {
    let name = line.strip_suffix(':').or_else(|| Some(line.split_once(" = ")?.0))?;
    name.chars().all(is_symbol_part).then_some(name)
}

fn is_symbol_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_.$".contains(c)
}

/// Replaces each symbol: a word that is no number, `%register` or `@modifier`.
fn rename(operands: &str, names: &HashMap<&str, String>) -> Result<String> {
    let mut renamed = String::new();
    for piece in operands.split_inclusive(|c| !is_symbol_part(c)) {
        let word = piece.trim_end_matches(|c| !is_symbol_part(c)).trim_start_matches('$');
        if word.is_empty()
            || word.starts_with(|c: char| c.is_ascii_digit())
            || renamed.ends_with(['%', '@'])
        {
            renamed += piece;
        } else {
            let name = names.get(word).ok_or_else(|| {
                format!("the solver needs the symbol {word}, which a C++ judge would lack")
            })?;
            renamed += &piece.replacen(word, name, 1);
        }
    }
    Ok(renamed)
}
