//! Scratch folders, with cases, programs or a whole kit in them.

use super::process::{catfish_in, quoted, run, Ran, PATIENT, ROOT, SAMPLE, UNOPTIMISED};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

/// A test's own folder, with a space in its path.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new(name: &str) -> Folder {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("test {name}"));
        let _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Folder(path)
    }

    /// A folder with the sample as its only case.
    pub fn with_sample(name: &str) -> Folder {
        let folder = Folder::new(name);
        folder.write("sample.in", SAMPLE).write("sample.ans", "8\n");
        folder
    }

    /// A checkout with the kit's programs, the sample, and one recipe that lacks its results.
    pub fn with_kit(name: &str) -> Folder {
        let kit = Folder::new(name);
        let sources = ["solution.rs", "grader.rs", "scripts"];
        run(Command::new("cp").arg("-R").args(sources).arg(&kit.0).current_dir(ROOT)).prints("");
        kit.write("tests/cases/sample.in", SAMPLE).write("tests/cases/sample.ans", "8\n");
        let header = "subtask\tname\tn\tm\tshape\tweights\torder\tseed\tchecksum\tanswer";
        kit.write(
            "tests/cases/large.tsv",
            format!("{header}\n1\teven\t40\t50\tscatter\tmax\tshuffled\t1\t-\t-\n"),
        );
        kit
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Folder {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap_or_default()
    }

    /// Writes a file that may be run.
    pub fn write_script(&self, name: &str, content: impl AsRef<[u8]>) -> &Folder {
        self.write(name, content).shell(&format!("chmod +x {}", quoted(name))).prints("");
        self
    }

    /// Copies a program from `tests/attempts`.
    pub fn add(&self, attempt: &str) -> &Folder {
        self.write(attempt, fs::read(format!("{ROOT}/tests/attempts/{attempt}")).unwrap())
    }

    /// Runs a line as a user who pastes it would.
    pub fn shell(&self, line: &str) -> Ran {
        run(Command::new("sh").args(["-c", line]).current_dir(&self.0).env_remove("CATFISH_KIT"))
    }

    /// Replaces text that must be there.
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "no {old:?} in {name}");
        self.write(name, text.replacen(old, new, 1));
    }

    pub fn catfish(&self, arguments: &[&str]) -> Ran {
        run(&mut catfish_in(&self.0, arguments))
    }

    /// Judges a source file on the cases in this folder.
    pub fn check_file(&self, file: &str, options: &[&str]) -> Ran {
        run(catfish_in(&self.0, &["check", file, "-d", ".", PATIENT])
            .args(options)
            .envs(UNOPTIMISED))
    }

    /// Judges a command on the cases in this folder.
    pub fn check(&self, command: &str, options: &[&str]) -> Ran {
        self.catfish(&[&["check", "-d", ".", PATIENT, "-c", command], options].concat())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if !thread::panicking() {
            let _ = fs::remove_dir_all(&self.0);
        }
    }
}
