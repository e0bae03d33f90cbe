//! Files that are either whole or absent.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::paths;
use crate::failure::{Failure, quote};

/// The names that a draft may try. Others are taken only by processes with the same number.
const DRAFT_NAMES: u32 = 1 << 10;

static WRITING: Mutex<()> = Mutex::new(());

/// Waits for any write in progress, and holds off new ones: taken before a forced exit.
pub(super) fn hold_writes() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Replaces the file at `path` with `bytes`. After a failure or a crash it has its old contents.
/// A [stream](paths::is_stream) gets them after what it has.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = || {
        if let Some(mut stream) = paths::standard_stream_at(path) {
            stream.write_all(bytes)
        } else if paths::is_stream(path) {
            File::options().append(true).open(path)?.write_all(bytes)
        } else {
            let _writing = hold_writes();
            replace(&paths::follow_links(path)?, bytes, &|_| ()).map(drop)
        }
    };
    write().map_err(|error| unwritable(path, &error))
}

/// The refusal of a `path` that gave this `error`.
pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
    let path = quote(&path.to_string_lossy());
    Failure::new(format!(
        "cannot write {path}: {error}; free some space or choose another path"
    ))
}

/// Puts a new file at the absolute `path`, which is no link. `when_whole` sees it just before.
pub(super) fn replace(path: &Path, bytes: &[u8], when_whole: &dyn Fn(&File)) -> io::Result<File> {
    let existing = fs::metadata(path).ok();
    // A rename is atomic only within one file system.
    let folder = paths::folder_of(path);
    let fill = |mut file: &File| {
        if let Some(metadata) = &existing {
            file.set_permissions(metadata.permissions())?;
        }
        file.write_all(bytes)?;
        file.sync_all()
    };
    let ((draft, file), filled) = match draft_named_when_whole(folder, &fill) {
        Ok(draft) => (draft, Ok(())),
        Err(_) => {
            let draft = at_free_name(folder, |name| File::create_new(name))?;
            let filled = fill(&draft.1);
            (draft, filled)
        }
    };
    filled
        .inspect(|()| when_whole(&file))
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))?;
    // Only this makes the new name outlast a power failure. Not every system can do it.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(file)
}

/// Fills a file that has no name yet, so that even SIGKILL leaves no part of it behind.
#[cfg(target_os = "linux")]
fn draft_named_when_whole(
    folder: &Path,
    fill: &dyn Fn(&File) -> io::Result<()>,
) -> io::Result<(PathBuf, File)> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666))?);
    fill(&file)?;
    let unnamed = format!("/proc/self/fd/{}", file.as_raw_fd());
    let link = |name: &Path| Ok(linkat(CWD, &unnamed, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
    at_free_name(folder, link).map(|(draft, ())| (draft, file))
}

#[cfg(not(target_os = "linux"))]
fn draft_named_when_whole(
    _: &Path,
    _: &dyn Fn(&File) -> io::Result<()>,
) -> io::Result<(PathBuf, File)> {
    Err(io::ErrorKind::Unsupported.into())
}

/// The first name for a draft in `folder` at which `create` finds no file.
fn at_free_name<T>(
    folder: &Path,
    create: impl Fn(&Path) -> io::Result<T>,
) -> io::Result<(PathBuf, T)> {
    for attempt in 0..DRAFT_NAMES {
        let name = folder.join(format!(".ffroot-{}-{attempt}", std::process::id()));
        match create(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            created => return Ok((name, created?)),
        }
    }
    Err(io::Error::other("its folder is full of .ffroot-* drafts"))
}
