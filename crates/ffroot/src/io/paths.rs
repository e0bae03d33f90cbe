//! What a path stands for.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

/// The most symbolic links in a row, as in Linux.
const MAX_LINKS: usize = 40;

/// Where the symbolic links from `path` end, whether or not a file is there. The way stops at an
/// open descriptor, such as `/dev/fd/3`.
pub fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = folder_of(&path).join(target),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder_of(path)).is_ok_and(|folder| {
        folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
    })
}

/// Whether `path` is a device, a pipe, or a file that the caller opened for this process. Such a
/// thing must be written to, not replaced.
pub fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
        || follow_links(path).is_ok_and(|path| is_descriptor(&path))
        || standard_stream_at(path).is_some()
}

/// Standard output or standard error, if it goes to `path`.
#[cfg(unix)]
pub(super) fn standard_stream_at(path: &Path) -> Option<File> {
    use std::os::fd::AsFd;

    [io::stdout().as_fd(), io::stderr().as_fd()]
        .into_iter()
        .filter_map(|stream| stream.try_clone_to_owned().ok().map(File::from))
        .find(|stream| is_at(stream, path))
}

#[cfg(not(unix))]
pub(super) fn standard_stream_at(_: &Path) -> Option<File> {
    None
}

/// Whether `path` names the open `file`.
pub(super) fn is_at(file: &File, path: &Path) -> bool {
    matches!((file.metadata(), fs::metadata(path)), (Ok(a), Ok(b)) if identity(&a) == identity(&b))
}

#[cfg(unix)]
fn identity(metadata: &Metadata) -> impl Eq {
    use std::os::unix::fs::MetadataExt;

    (metadata.dev(), metadata.ino())
}

#[cfg(not(unix))]
fn identity(metadata: &Metadata) -> impl Eq {
    (metadata.len(), metadata.modified().ok())
}
