//! Tests of the command, run as a user would run it.

mod batch;
mod commands;
#[cfg(unix)]
mod docs;
mod input;
#[cfg(target_os = "linux")]
mod limits;
mod lists;
#[cfg(target_os = "linux")]
mod lost_work;
mod modular;
mod primes;
mod properties;
#[cfg(unix)]
mod searcher;
mod text;

use std::io::Write;
use std::process::{Command, Stdio};

const FFROOT: &str = env!("CARGO_BIN_EXE_ffroot");

/// What a finished process left behind.
#[derive(Debug)]
struct Run {
    /// `None` if a signal ended it.
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Run {
    fn of(command: &mut Command, stdin: &[u8]) -> Self {
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().expect("the command starts");
        let mut pipe = child.stdin.take().expect("a pipe");
        let output = std::thread::scope(|scope| {
            // The command may rightly end before it has read everything.
            scope.spawn(move || pipe.write_all(stdin));
            child.wait_with_output().expect("the command ends")
        });
        let text = |bytes| String::from_utf8(bytes).expect("UTF-8");
        Self {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// Checks the exit status and all of standard output.
    #[track_caller]
    fn prints(&self, code: i32, stdout: &str) {
        assert_eq!((self.code, &*self.stdout), (Some(code), stdout), "{self:?}");
    }

    /// Checks for exit 2, with one short line that names `cause`.
    #[track_caller]
    fn refuses(&self, cause: &str) {
        let is_one_line = self.stderr.lines().count() == 1 && self.stderr.len() < 1000;
        assert!(
            self.code == Some(2) && is_one_line && self.stderr.contains(cause),
            "{cause}: {self:?}"
        );
    }
}

/// Runs `ffroot` with `args`.
fn run(args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    Run::of(Command::new(FFROOT).args(args), stdin.as_ref())
}

/// Runs `ffroot` with the blank-separated words of `line`, and no input.
fn ffroot(line: &str) -> Run {
    run(&line.split_whitespace().collect::<Vec<_>>(), "")
}

/// Runs a shell script in `directory`, with `ffroot` on the path.
#[cfg(unix)]
fn shell(script: &str, directory: &std::path::Path) -> Run {
    let bin = std::path::Path::new(FFROOT).parent().expect("a directory");
    let path = format!(
        "{}:{}",
        bin.display(),
        std::env::var("PATH").unwrap_or_default()
    );
    Run::of(
        Command::new("sh")
            .args(["-c", script])
            .env("PATH", path)
            .current_dir(directory),
        b"",
    )
}
