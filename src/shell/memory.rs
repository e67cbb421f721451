//! How much memory there is, and how much is in use.

use sysinfo::{MemoryRefreshKind, System};

const UNITS: [&str; 4] = ["K", "M", "G", "T"];

/// Reads `500M`, `1.5 GB` or `2GiB`. The units are powers of 1024.
pub(super) fn parse_size(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_uppercase();
    let power = match unit.trim_end_matches('B').trim_end_matches('I') {
        "" => Some(0),
        unit => UNITS.iter().position(|known| *known == unit).map(|at| at as i32 + 1),
    };
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number * 1024f64.powi(power));
    bytes
        .filter(|&bytes| bytes >= f64::from(1 << 20))
        .map(|bytes| bytes as u64)
        .ok_or("expected a size of at least 1M, such as 500M or 4G")
}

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
    let machine = system.available_memory().max(system.total_memory() / 4);
    let container = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory);
    let room = if machine == 0 { 8 << 30 } else { machine.min(container) };
    (room / 5 * 4).min(address_space() / 5 * 2)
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
