//! A file that one process at a time may replace, and whose last contents but one are kept.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::{atomic, paths};

/// Ends the name of the file that has the contents before last.
const PREVIOUS_SUFFIX: &str = ".ffroot-prev";

/// The lock is on the file itself, and each replacement has it before it takes the name. So the
/// lock ends with the process, however that ends, and leaves nothing behind.
pub struct LockedFile {
    path: PathBuf,
    file: File,
}

impl LockedFile {
    /// Locks the file at `path`, which is made if need be. `None` if another process has it.
    pub fn open(path: &Path) -> io::Result<Option<Self>> {
        let path = paths::follow_links(path)?;
        let mut options = File::options();
        // Over NFS only a writer may lock.
        options.read(true).write(true).create(true);
        let file = options
            .open(&path)
            .or_else(|error| File::open(&path).or(Err(error)))?;
        // A file system with no locks must still take checkpoints.
        let is_taken = matches!(file.try_lock(), Err(TryLockError::WouldBlock));
        // If the name has moved on, its holder replaced the file after it was opened here.
        Ok((!is_taken && paths::is_at(&file, &path)).then_some(Self { path, file }))
    }

    /// A reader of the contents that were found.
    pub fn reader(&self) -> io::Result<File> {
        self.file.try_clone()
    }

    /// Whether the file has no contents.
    pub fn is_empty(&self) -> bool {
        self.file.metadata().is_ok_and(|found| found.len() == 0)
    }

    /// Where the contents before last are.
    pub fn previous(&self) -> PathBuf {
        let mut name = self.path.clone().into_os_string();
        name.push(PREVIOUS_SUFFIX);
        name.into()
    }

    /// Replaces the contents atomically.
    pub fn replace(&mut self, bytes: &[u8]) -> io::Result<()> {
        let _writing = atomic::hold_writes();
        let keep_previous = || {
            let previous = self.previous();
            let _ = fs::remove_file(&previous);
            // The new save matters more than the spare one.
            if fs::hard_link(&self.path, &previous).is_err() {
                let _ = fs::copy(&self.path, &previous);
            }
        };
        self.file = atomic::replace(&self.path, bytes, &|draft| {
            let _ = draft.try_lock();
            if !self.is_empty() {
                keep_previous();
            }
        })?;
        Ok(())
    }

    /// Removes both files, but not one that has taken the name since, such as a certificate.
    pub fn remove(&self) -> io::Result<()> {
        let _ = fs::remove_file(self.previous());
        match paths::is_at(&self.file, &self.path) {
            true => fs::remove_file(&self.path),
            false => Ok(()),
        }
    }
}
