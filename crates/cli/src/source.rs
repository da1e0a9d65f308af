//! A file or standard input to read from.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use planematch_io::{Dataset, ReadError, ReadOptions, SavedResult};
use same_file::Handle;

use crate::failure::{Failure, Result, tell};
use crate::reading::{Files, advised};

type Reading<T> = std::result::Result<T, ReadError>;

#[derive(Clone, Copy)]
pub struct Source<'a>(pub &'a Path);

impl Source<'_> {
    pub fn is_stdin(self) -> bool {
        self.0 == Path::new("-")
    }

    pub fn points(self, options: &ReadOptions, files: Files) -> Result<Dataset> {
        let dataset = if self.is_stdin() {
            planematch_io::read(io::stdin().lock(), options)
        } else {
            planematch_io::read_path(self.0, options)
        };
        dataset.map_err(|error| Failure::in_reading(self, &error, files))
    }

    /// Tells the user what was assumed or left out. The note on repeats can wait for the result.
    pub fn tell_notes(self, dataset: &Dataset, files: Files) {
        for (index, note) in dataset.quick_notes().iter().enumerate() {
            tell(&self.noting(&advised(note, dataset.remedies(index), files)));
        }
    }

    pub fn noting(self, note: &str) -> String {
        format!("note: {self}: {note}")
    }

    /// Lets `recall` read the points as a result says they were read, and adds its warnings on that reading.
    pub fn as_recorded(
        self,
        warnings: &mut Vec<String>,
        recall: impl FnOnce(&dyn Fn(&ReadOptions) -> Reading<Dataset>) -> Reading<(Dataset, Vec<String>)>,
    ) -> Result<Dataset> {
        let recalled = if self.is_regular_file() {
            recall(&|options| planematch_io::read_path(self.0, options))
        } else {
            // A pipe cannot be read twice.
            let bytes = self.bytes()?;
            recall(&|options| planematch_io::read_bytes(&bytes, options))
        };
        let (dataset, more) = recalled.map_err(|error| Failure::in_file(self, error))?;
        warnings.extend(more.iter().map(|warning| format!("{self}: {warning}")));
        Ok(dataset)
    }

    pub fn result(self) -> Result<SavedResult> {
        SavedResult::parse(&self.bytes()?).map_err(|error| Failure::in_file(self, error))
    }

    /// What the source is on disk, under any name. Opening a named pipe would disturb its writer.
    pub fn identity(self) -> Option<Handle> {
        match self.is_stdin() {
            true => Handle::stdin().ok(),
            false => self.is_regular_file().then(|| Handle::from_path(self.0).ok())?,
        }
    }

    fn is_regular_file(self) -> bool {
        !self.is_stdin() && self.0.is_file()
    }

    fn bytes(self) -> Result<Vec<u8>> {
        let read_all = || {
            let mut source: Box<dyn Read> =
                if self.is_stdin() { Box::new(io::stdin().lock()) } else { Box::new(File::open(self.0)?) };
            let mut bytes = Vec::new();
            source.by_ref().take(16).read_to_end(&mut bytes)?;
            // The readers refuse a start of zeros, so an endless device need not be read to its end.
            if bytes != [0; 16] {
                source.read_to_end(&mut bytes)?;
            }
            io::Result::Ok(bytes)
        };
        read_all().map_err(|error| Failure::in_file(self, error))
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_stdin() { f.write_str("standard input") } else { self.0.display().fmt(f) }
    }
}
