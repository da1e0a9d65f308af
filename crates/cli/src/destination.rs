//! Where output goes. A file is written whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};
use crate::source::Source;
use crate::{durable, interrupt};

/// Extensions that promise something other than CSV. Any other is taken for plain text.
const OTHER_EXTENSIONS: &[&str] = &[
    "geojson", "gpkg", "gz", "html", "jpeg", "jpg", "json", "kml", "npy", "npz", "parquet", "pdf", "png",
    "shp", "svg", "tsp", "tsv", "xls", "xlsx", "zip",
];

pub struct Destination {
    name: String,
    kind: Kind,
}

enum Kind {
    Stdout,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    /// A regular file, with links followed. It need not exist.
    File(PathBuf),
}

impl Destination {
    /// Checks that the output can be written, before any time is spent on it.
    pub fn new(path: Option<&Path>, sources: &[Source]) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self { name: "standard output".into(), kind: Kind::Stdout });
        };
        let kind = Kind::of(path, sources).map_err(|error| Failure::in_file(path.display(), error))?;
        Ok(Self { name: path.display().to_string(), kind })
    }

    /// Whether writing to one would undo or join what is written to the other.
    pub fn is(&self, other: &Self) -> bool {
        let place = |path: &Path| {
            let folder = std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?;
            Some(folder.join(path.file_name()?))
        };
        match (&self.kind, &other.kind) {
            (Kind::File(own), Kind::File(others)) => place(own) == place(others),
            (own, others) => matches!((own, others), (Kind::Stdout, Kind::Stdout)),
        }
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let outcome = match &self.kind {
            Kind::Stdout => content(&mut io::stdout().lock()),
            Kind::Stream(path) => {
                OpenOptions::new().write(true).open(path).and_then(|mut out| content(&mut out))
            }
            Kind::File(path) => replace(path, content),
        };
        outcome.map_err(|error| match error.kind() {
            ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::in_file(&self.name, error),
        })
    }
}

impl Kind {
    fn of(path: &Path, sources: &[Source]) -> io::Result<Self> {
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::other("this is a folder; -o needs a file"));
        }
        match fs::metadata(path) {
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.into())),
            Ok(_) => {
                // Replacing a file needs no right to write it, so ask for that right here.
                let handle = Some(Handle::from_file(OpenOptions::new().write(true).open(path)?)?);
                if sources.iter().any(|source| source.identity() == handle) {
                    return Err(io::Error::other("this is the input file; refusing to overwrite it"));
                }
                // As with `-o /dev/stdout >> log`.
                if handle == Handle::stdout().ok() {
                    return Ok(Self::Stdout);
                }
            }
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        let target = follow_links(path);
        temporary_beside(&target)?;
        Ok(Self::File(target))
    }
}

/// Unlike `canonicalize`, this also finds a target that does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(64).last().unwrap_or_default()
}

fn temporary_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().unwrap_or(Path::new("."));
    // Created by hand, it gets the usual permissions, not the private ones of a temporary file.
    interrupt::remove_on_abort(|| {
        tempfile::Builder::new().prefix(".planematch-").make_in(folder, |path| File::create_new(path))
    })
}

fn replace(target: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let temporary = temporary_beside(target)?;
    if let Ok(old) = fs::metadata(target) {
        // Some file systems have no permissions to keep.
        _ = temporary.as_file().set_permissions(old.permissions());
    }
    // Otherwise a crash could leave the new name on a file whose content never reached the disk.
    durable::write(temporary.as_file(), content)?;
    interrupt::unless_aborting(|| temporary.persist(target))?;
    Ok(())
}

/// The format that was given, else the one that the extension names, else the first of `all`.
pub fn choose_format<T: Copy>(
    given: Option<T>,
    path: Option<&Path>,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Result<T> {
    let extension = path.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase();
    match given.or_else(|| all.iter().copied().find(|&format| name(format) == extension)) {
        Some(format) => Ok(format),
        None if OTHER_EXTENSIONS.contains(&&*extension) => {
            let names: Vec<&str> = all.iter().copied().map(name).collect();
            Err(Failure::Refusal(format!(
                "cannot write the format .{extension}; use one of the extensions {}, or --format",
                names.join(", ")
            )))
        }
        None => Ok(all[0]),
    }
}
