//! A folder to run the command in.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

pub const PLANEMATCH: &str = env!("CARGO_BIN_EXE_planematch");

pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `content` in `points.csv`.
    pub fn with_points(content: &str) -> Self {
        let sandbox = Self::new();
        sandbox.write("points.csv", content);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn start<'a>(&self, program: &str, args: impl IntoIterator<Item = &'a str>) -> Child {
        let mut command = Command::new(program);
        command.args(args).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    pub fn run(&self, args: &str) -> Outcome {
        self.pipe("", args)
    }

    pub fn pipe(&self, input: &str, args: &str) -> Outcome {
        let mut child = self.start(PLANEMATCH, args.split_whitespace());
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        Outcome::of(child)
    }

    /// Solves into `result.json`, and has that verified. Gives the result and the summary.
    #[track_caller]
    pub fn solve(&self, file: &str, flags: &str) -> (Value, String) {
        let summary = self.run(&format!("solve {file} {flags} -o result.json")).done().err;
        self.run(&format!("verify {file} result.json")).ends(0, "every claim holds");
        (self.read("result.json").parse().unwrap(), summary)
    }
}

impl Outcome {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, err }
    }

    #[track_caller]
    pub fn ends(self, status: i32, message: &str) -> Self {
        let fits = self.status == Some(status) && self.err.contains(message);
        assert!(fits, "expected {status} and {message:?}, got {:?} and {:?}", self.status, self.err);
        assert!(status == 0 || self.out.is_empty());
        self
    }

    #[track_caller]
    pub fn done(self) -> Self {
        self.ends(0, "")
    }
}

pub fn number(result: &Value, field: &str) -> f64 {
    result[field].as_f64().unwrap()
}

pub fn pair_count(result: &Value) -> usize {
    result["pairs"].as_array().unwrap().len()
}
