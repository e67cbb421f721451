//! How much memory there is, and how much is in use.

use std::path::Path;

use sysinfo::{MemoryRefreshKind, System};

/// What is taken to be free where the system does not say.
const UNKNOWN: u64 = 8 << 30;

pub(super) fn describe_size(bytes: u64) -> String {
    match bytes as f64 / f64::from(1 << 20) {
        megabytes if megabytes < 1024.0 => format!("{megabytes:.0} MB"),
        megabytes => format!("{:.1} GB", megabytes / 1024.0),
    }
}

pub(super) fn in_use() -> u64 {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
}

/// Short of what would get the process killed, with room for what is taken between two looks.
pub(super) fn default_limit() -> u64 {
    let mut system = System::new();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let free = match system.available_memory().max(system.total_memory() / 4) {
        0 => UNKNOWN,
        free => free,
    };
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let container = cgroup_limit(&groups, Path::new("/sys/fs/cgroup")).unwrap_or(u64::MAX);
    // The program around a session may hold much already.
    (in_use() + free / 5 * 4).min(container / 5 * 4).min(address_space() / 5 * 2)
}

/// The least limit on the process's control groups and on those above them, in either version.
///
/// The walk reaches the root, which is the process's own group where a container hides the others.
fn cgroup_limit(groups: &str, mounted_at: &Path) -> Option<u64> {
    let least = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let file = match controllers {
            "" => "memory.max",
            _ if controllers.split(',').any(|name| name == "memory") => "memory.limit_in_bytes",
            _ => return None,
        };
        let limit = |group: &Path| {
            let path = mounted_at.join(controllers).join(group).join(file);
            std::fs::read_to_string(path).ok()?.trim().parse::<u64>().ok()
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(limit).min()
    };
    groups.lines().filter_map(least).min()
}

/// What `ulimit` allows. Reserved pages count against it, so far less can be used.
#[cfg(unix)]
fn address_space() -> u64 {
    let limits = [rlimit::Resource::DATA, rlimit::Resource::AS]
        .map(|resource| resource.get_soft().unwrap_or(u64::MAX));
    limits[0].min(limits[1])
}

#[cfg(not(unix))]
fn address_space() -> u64 {
    u64::MAX
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_limit_above_a_nested_group_counts() {
        let root = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("slurm/job/step/memory.max", "max"),
            ("slurm/job/memory.max", "2000"),
            ("slurm/memory.max", "9000"),
            ("other/memory.max", "1"),
            ("memory/memory.limit_in_bytes", "7000"),
            ("memory/user/memory.limit_in_bytes", "3000"),
            ("memory/user/unit/memory.limit_in_bytes", "9223372036854771712"),
        ] {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, format!("{limit}\n")).unwrap();
        }
        for (groups, limit) in [
            ("0::/slurm/job/step\n", Some(2000)),
            ("5:cpu:/other\n4:memory:/user/unit\n0::/\n", Some(3000)),
            ("4:memory:/hidden/by/a/container\n", Some(7000)),
            ("0::/\n", None),
            ("", None),
        ] {
            assert_eq!(cgroup_limit(groups, root.path()), limit, "{groups}");
        }
    }
}
