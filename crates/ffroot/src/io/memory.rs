//! What the command adds to the libraries' checks of memory.

use std::fs::read_to_string;
use std::panic;
use std::sync::{Arc, OnceLock};

use ff_core::internal::memory;

use super::Output;
use crate::failure::is_exhaustion;

/// Makes the checks heed a container's limit, and makes a failed allocation that none foresaw end
/// the run with 2.
pub fn guard(output: &Output) {
    let output = output.clone();
    memory::set_gate(Box::new(move |bytes| {
        // Finished answers go out before any large work. A failed write shows again at the next.
        let _ = output.flush();
        container_room().is_none_or(|room| bytes <= room)
    }));
    // Rust reports a failed allocation on standard error, and then aborts.
    let always = Arc::new(true.into());
    let _ =
        signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, 2, always);
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !is_exhaustion(info.payload()) {
            report(info);
        }
    }));
}

/// The bytes that this process may add under the limit of its Linux control group. Past that limit
/// an allocation succeeds, and the process is killed later.
fn container_room() -> Option<u64> {
    static LIMIT: OnceLock<Option<u64>> = OnceLock::new();
    let limit = (*LIMIT.get_or_init(container_limit))?;
    let status = read_to_string("/proc/self/status").ok()?;
    let resident = status
        .lines()
        .find_map(|line| line.strip_prefix("RssAnon:"))?;
    let kibibytes: u64 = resident.trim_end_matches("kB").trim().parse().ok()?;
    Some(limit.saturating_sub(kibibytes << 10))
}

/// The least limit of this process's group and those above it, in either version's layout.
fn container_limit() -> Option<u64> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let limits = groups.lines().filter_map(|line| {
        let (root, file, group) = match line.split_once(':')?.1.split_once(':')? {
            ("", group) => ("/sys/fs/cgroup", "memory.max", group),
            ("memory", group) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => return None,
        };
        let limit = |group: &std::path::Path| {
            let text = read_to_string(format!("{root}{}/{file}", group.display())).ok()?;
            text.trim().parse::<u64>().ok()
        };
        std::path::Path::new(group)
            .ancestors()
            .filter_map(limit)
            .min()
    });
    limits.min()
}
