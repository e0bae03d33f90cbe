//! What every command is given.

use std::sync::Once;

use ff_dyn::{Integer, Method};

use crate::failure::Failure;
use crate::io::{Deadline, Output, Watch, note};
use crate::options::MethodArgs;
use crate::reply::{Integers, Radix, Reply, make_room};

/// The options that all commands share, and the way out for answers.
pub struct Context {
    /// Standard output.
    pub output: Output,
    /// Whether `--json` was given.
    pub json: bool,
    /// What `--hex` or `--poly` asks for.
    pub radix: Radix,
    /// The choice of `--integers`.
    pub integers: Option<ff_dyn::Integers>,
    /// When `--timeout` runs out.
    pub deadline: Option<Deadline>,
}

impl Context {
    /// An observer for one piece of work.
    pub fn watch(&self) -> Watch {
        Watch::new(self.deadline, false)
    }

    /// An observer that also prints the paper's steps, if `args` ask for them.
    pub fn watch_method(&self, args: &MethodArgs) -> Watch {
        static REMINDER: Once = Once::new();
        if args.trace && args.method != Method::Sze {
            REMINDER.call_once(|| note("--trace shows the paper's steps; add --method sze"));
        }
        Watch::new(self.deadline, args.trace && args.method == Method::Sze)
    }

    /// Prints `numbers` on one line, with `separator` between them.
    pub fn print(&self, numbers: &[&Integer], separator: &str) -> Result<(), Failure> {
        let mut line = Vec::with_capacity(32);
        for number in numbers {
            if !line.is_empty() {
                line.extend_from_slice(separator.as_bytes());
            }
            self.radix.write(number, &mut line);
        }
        line.push(b'\n');
        self.output.lines(&line)
    }

    /// Prints a list of numbers on one line, with blanks between them and commas within a point.
    pub fn print_row<T: Integers>(&self, items: &[T]) -> Result<(), Failure> {
        let (mut line, mut json) = (Vec::new(), Vec::new());
        make_room(items, &mut line)?;
        for (index, item) in items.iter().enumerate() {
            item.write_json(self.radix, &mut json);
            line.extend(json.drain(..).filter(|byte| !b"[\"]".contains(byte)));
            line.push(if index + 1 < items.len() { b' ' } else { b'\n' });
        }
        self.output.lines(&line)
    }

    /// Prints the JSON object whose members `fill` adds.
    pub fn reply(&self, fill: impl FnOnce(&mut Reply)) -> Result<(), Failure> {
        let mut reply = Reply::new(self.radix);
        fill(&mut reply);
        self.output.lines(&reply.finish()?)
    }
}
