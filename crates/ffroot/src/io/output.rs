//! Standard output, written in whole lines.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::{progress, warnings};
use crate::failure::Failure;

/// Output is written once this much has gathered.
const BUFFER_BYTES: usize = 1 << 16;
/// A finished answer waits at most this long behind a slow one.
const FLUSH_PERIOD: Duration = Duration::from_millis(100);

/// Standard output. Its clones share one buffer.
#[derive(Clone)]
pub struct Output(Arc<Mutex<Buffer>>);

#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    /// Once a write has failed, all later ones do, so that the output has no gap.
    failure: Option<Failure>,
}

impl Output {
    /// Also starts the thread that flushes finished lines while later ones are computed.
    pub fn start() -> Self {
        let output = Self(Arc::default());
        let shared = output.clone();
        // Without the thread, output is only later.
        let _ = thread::Builder::new().spawn(move || {
            while shared.flush().is_ok() {
                thread::sleep(FLUSH_PERIOD);
            }
        });
        output
    }

    /// Prints `text` and a line break.
    pub fn line(&self, text: impl Display) -> Result<(), Failure> {
        self.lines(format!("{text}\n").as_bytes())
    }

    /// Prints `bytes`, which end in a line break, and shows the warnings that waited for them.
    pub fn lines(&self, bytes: &[u8]) -> Result<(), Failure> {
        if !bytes.is_empty() {
            warnings::show();
        }
        let mut buffer = self.lock();
        if bytes.len() > BUFFER_BYTES {
            // A long reply is not copied.
            return buffer.flush().and_then(|()| buffer.write(bytes));
        }
        buffer.bytes.extend_from_slice(bytes);
        if buffer.bytes.len() >= BUFFER_BYTES || buffer.failure.is_some() {
            return buffer.flush();
        }
        Ok(())
    }

    /// Hands everything printed so far to the system.
    pub fn flush(&self) -> Result<(), Failure> {
        self.lock().flush()
    }

    fn lock(&self) -> MutexGuard<'_, Buffer> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Buffer {
    fn flush(&mut self) -> Result<(), Failure> {
        let bytes = std::mem::take(&mut self.bytes);
        let result = self.write(&bytes);
        self.bytes = bytes;
        self.bytes.clear();
        result
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        if self.failure.is_none() && !bytes.is_empty() {
            let result = progress::suspend(|| write_whole_lines(bytes));
            self.failure = result.err().map(|error| match error.kind() {
                io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
                _ => Failure::new(format!(
                    "cannot write the output: {error}; free some space or send it elsewhere"
                )),
            });
        }
        self.failure.clone().map_or(Ok(()), Err)
    }
}

/// If a file takes only part of a line, that part is cut off again: half a number looks like an
/// answer.
#[cfg(unix)]
fn write_whole_lines(bytes: &[u8]) -> io::Result<()> {
    use std::io::Seek;
    use std::os::fd::AsFd;

    let mut file = std::fs::File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let mut written = 0;
    while written < bytes.len() {
        let error = match file.write(&bytes[written..]) {
            Ok(0) => io::ErrorKind::WriteZero.into(),
            Ok(count) => {
                written += count;
                continue;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => error,
        };
        let torn = bytes[..written]
            .iter()
            .rev()
            .take_while(|&&byte| byte != b'\n')
            .count() as u64;
        if let (Ok(end), Ok(metadata)) = (file.stream_position(), file.metadata())
            && metadata.is_file()
            && metadata.len() == end
        {
            let _ = file.set_len(end.saturating_sub(torn));
        }
        return Err(error);
    }
    Ok(())
}

#[cfg(not(unix))]
fn write_whole_lines(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}
