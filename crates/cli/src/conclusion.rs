//! The end of a run: its result is written, and then come the notes on repeated points and a summary.

use std::io::{self, Write};
use std::sync::LazyLock;
use std::thread;
use std::time::Instant;

use planematch_io::{Dataset, Lengths, OutputFormat};

use crate::args::Run;
use crate::destination::Destination;
use crate::failure::{Result, tell};
use crate::source::Source;
use crate::summary::Summary;

pub struct Conclusion<'a> {
    pub run: &'a Run,
    pub start: Instant,
    /// The points, and then any goals.
    pub sets: &'a [(Source<'a>, &'a Dataset)],
    /// Otherwise the count of repeated points is spared.
    pub may_have_repeats: bool,
    pub pairs: &'a [[u32; 2]],
}

impl<'a> Conclusion<'a> {
    /// `content` writes any format but CSV. The notes and the summary are made while the result's end goes to the disk.
    pub fn write(
        self,
        destination: &Destination,
        format: OutputFormat,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        summarize: impl FnOnce(&Lengths) -> Summary<'a> + Send,
    ) -> Result<()> {
        let Self { run, start, sets, may_have_repeats, pairs } = self;
        let (dataset, suspects) = (sets[0].1, if may_have_repeats { sets } else { &[] });
        let note = |(source, set): &(Source, &Dataset)| Some(source.noting(&set.note_on_repeats()?));
        let (notes, mut summary) = (LazyLock::new(|| Vec::from_iter(suspects.iter().filter_map(note))), None);
        let made = &mut summary;
        let written = thread::scope(|threads| {
            rayon::in_place_scope(|pool| {
                destination.write(|out| {
                    let lengths = match format {
                        OutputFormat::Csv => Some(planematch_io::write_csv(out, dataset, pairs)?),
                        _ => content(out).map(|()| None)?,
                    };
                    let lengths = || lengths.unwrap_or_else(|| dataset.lengths(pairs));
                    pool.spawn(|_| *made = (!run.quiet).then(|| summarize(&lengths())));
                    // This thread is about to wait, so the pool has none to spare.
                    _ = thread::Builder::new().spawn_scoped(threads, || LazyLock::force(&notes));
                    Ok(())
                })
            })
        });
        notes.iter().for_each(|note| tell(note));
        written?;
        summary.into_iter().for_each(|summary| summary.show(start));
        Ok(())
    }
}
