//! Writes a file through to the disk. A large one is on its way there while its rest is being made.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;

/// The disk is asked to catch up after so many bytes. Fewer leave it less at the end, and cost more round trips.
const BYTES_PER_SYNC: usize = 1 << 19;

pub fn write(file: &File, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // One request waits for a busy helper, so that the disk is never idle. The final sync makes it needless.
    let ((request, requests), is_whole) = (sync_channel(1), &AtomicBool::new(false));
    thread::scope(|scope| {
        let mut needed = requests.into_iter().take_while(|()| !is_whole.load(Relaxed));
        let serve = move || needed.try_for_each(|()| if_supported(file.sync_data()));
        let helper = thread::Builder::new().spawn_scoped(scope, serve);
        content(&mut Writer { file, unsynced: 0, request })?;
        is_whole.store(true, Relaxed);
        if_supported(file.sync_all())?;
        // The system may report a lost write only once.
        helper.map_or(Ok(()), |helper| helper.join().expect("syncing does not panic"))
    })
}

fn if_supported(synced: io::Result<()>) -> io::Result<()> {
    synced.or_else(|error| match error.kind() {
        ErrorKind::Unsupported | ErrorKind::InvalidInput => Ok(()),
        _ => Err(error),
    })
}

struct Writer<'a> {
    file: &'a File,
    unsynced: usize,
    request: SyncSender<()>,
}

impl Write for Writer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.unsynced += written;
        if self.unsynced >= BYTES_PER_SYNC && self.request.try_send(()).is_ok() {
            self.unsynced = 0;
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
