//! Files that are either whole or absent.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::failure::{Failure, quote};

static WRITING: Mutex<()> = Mutex::new(());

/// Waits for any write in progress, and holds off new ones: taken before a forced exit.
pub(super) fn hold_writes() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Replaces the file at `path` with `bytes`. After a failure or a crash it has its old contents.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let _writing = hold_writes();
    replace(path, bytes).map_err(|error| {
        let path = quote(&path.to_string_lossy());
        Failure::new(format!(
            "cannot write {path}: {error}; free some space or choose another path"
        ))
    })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe must be written to, not replaced.
    if existing
        .as_ref()
        .is_some_and(|metadata| !metadata.is_file())
    {
        return fs::write(path, bytes);
    }
    // Following a link keeps it, and a rename is atomic only within one file system.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let create = |name: &Path| fs::File::create_new(name);
    let mut draft = tempfile::Builder::new()
        .prefix(".ffroot-")
        .make_in(path.parent().unwrap_or(&path), create)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}
