//! Large cases. Each is a line of `tests/cases/large.tsv`, and is generated when first needed.

use super::case::Case;
use super::generate::{Design, ORDERS, SHAPES, WEIGHTS};
use crate::console::arguments::number;
use crate::console::output::{at, shown};
use crate::console::{shell, Result};
use crate::kit::files::{self, checksum};
use crate::kit::Kit;
use crate::task::pond::{Pond, MAX_M};
use crate::task::subtasks::Subtask;
use std::fs;
use std::path::PathBuf;

const TABLE: &str = "tests/cases/large.tsv";
const HEADER: &str = "subtask\tname\tn\tm\tshape\tweights\torder\tseed\tchecksum\tanswer";

pub struct Recipe {
    /// The fields that describe the input, as they stand in the table.
    description: String,
    design: Design,
    path: PathBuf,
    pub checksum: String,
    pub answer: String,
}

pub fn load(kit: &Kit) -> Result<Vec<Recipe>> {
    let path = kit.root.join(TABLE);
    let table = fs::read_to_string(&path).map_err(at(&path))?;
    if table.lines().next() != Some(HEADER) {
        return Err(format!("{}: line 1 must be {HEADER:?}", shown(&path)));
    }
    (1..)
        .zip(table.lines())
        .skip(1)
        .filter(|(_, line)| !line.trim().is_empty())
        .map(|(number, line)| {
            Recipe::parse(kit, line)
                .map_err(|why| format!("{}: line {number}, {why}", shown(&path)))
        })
        .collect()
}

pub fn save(kit: &Kit, recipes: &[Recipe]) -> Result<()> {
    let mut table = format!("{HEADER}\n");
    for recipe in recipes {
        table += &format!("{}\t{}\t{}\n", recipe.description, recipe.checksum, recipe.answer);
    }
    files::write_whole(&kit.root.join(TABLE), table)
}

impl Recipe {
    fn parse(kit: &Kit, line: &str) -> Result<Recipe> {
        let fields: Vec<_> = line.split_whitespace().collect();
        let [subtask, name, n, m, shape, weights, order, seed, checksum, answer]: [&str; 10] =
            fields[..].try_into().map_err(|_| format!("{} fields, expected 10", fields.len()))?;
        let subtask = Subtask::parse(subtask)?;
        Ok(Recipe {
            description: fields[..8].join("\t"),
            design: Design {
                subtask,
                n: number("n", n, 2, subtask.max_n)?,
                m: number("m", m, 1, MAX_M)?,
                shape: named(&SHAPES, shape)?,
                weights: named(&WEIGHTS, weights)?,
                order: named(&ORDERS, order)?,
                seed: number("seed", seed, 0, u32::MAX)?.into(),
            },
            path: kit.target.join(format!("cases/subtask{}/{name}.in", subtask.number)),
            checksum: checksum.to_owned(),
            answer: answer.to_owned(),
        })
    }

    pub fn pond(&self) -> Pond {
        self.design.pond()
    }

    /// The case. Its input is generated, unless a file with the right checksum is already there.
    pub fn case(&self) -> Result<Case> {
        if !matches!(fs::read(&self.path), Ok(bytes) if checksum(&bytes) == self.checksum) {
            let text = self.pond().to_string();
            if checksum(text.as_bytes()) != self.checksum {
                return Err(self.stale("checksum"));
            }
            files::write_whole(&self.path, text)?;
        }
        Case::read(&self.path, self.answer.parse().map_err(|_| self.stale("answer"))?)
    }

    /// The error for a stored field that does not fit the recipe.
    fn stale(&self, field: &str) -> String {
        let (case, command) = (shown(&self.path), shell::catfish(&["answers"]));
        format!("{TABLE} has a wrong {field} for {case}; rewrite it with:\n  {command}")
    }
}

fn named<T: Copy>(table: &[(&str, T)], wanted: &str) -> Result<T> {
    let names: Vec<_> = table.iter().map(|&(name, _)| name).collect();
    let index = names.iter().position(|&name| name == wanted);
    index
        .map(|i| table[i].1)
        .ok_or_else(|| format!("{wanted:?} is not one of {}", names.join(", ")))
}
