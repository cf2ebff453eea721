//! Fits a search into a limit on memory, and finds the limit that the system sets.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::FrameSearch;
use crate::tuning::Tuning;

/// What the process needs besides its threads: the program, the classes of frames and the cases.
const BYTES_OF_PROCESS: u64 = 64 << 20;
/// What a thread needs for the search of one grid.
const BYTES_OF_GRID: u64 = 16 << 20;
/// What a puzzle or a near miss takes on its way to being printed or stored, and how many are
/// allowed for where there can be that many: the default limit.
const BYTES_OF_FIND: u64 = 700;
const FINDS: usize = 100_000;

/// An amount of memory. It parses from, and displays as, `500M` or `2G`: powers of 1,024, as Slurm's are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Memory {
    /// The amount.
    pub bytes: u64,
}

/// Why some text is not an amount of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected an amount with its unit, such as 500M or 2G")]
#[non_exhaustive]
pub struct ParseMemoryError;

/// A limit on memory leaves no room for one thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{allowed} of memory is too little: this search needs at least {needed}")]
#[non_exhaustive]
pub struct TooLittleMemory {
    /// The limit.
    pub allowed: Memory,
    /// The least that would do.
    pub needed: Memory,
}

/// The memory that a kind of search needs.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// For each thread: the least, and what lets nearly every frame run at full speed.
    least: u64,
    enough: u64,
    /// The part of both that the finds take.
    finds: u64,
}

/// How a search keeps within a limit on memory. It displays as a note on what that costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fit {
    /// The threads that may search.
    pub threads: usize,
    allowed: Memory,
    has_fewer_threads: bool,
    has_smaller_pieces: bool,
    bytes_a_thread: u64,
}

impl Memory {
    fn allowed() -> Option<Self> {
        let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let by_groups = of_control_groups(&groups, Path::new("/sys/fs/cgroup"));
        let by_slurm = of_slurm(|name| std::env::var(name).ok());
        by_groups.into_iter().chain(by_slurm).min().map(|bytes| Self { bytes })
    }

    /// The least of an amount that was `asked` for and what this process's control groups and
    /// Slurm allow. If none sets a limit, it is the most that there can be.
    pub fn limit(asked: Option<Self>) -> Self {
        asked.into_iter().chain(Self::allowed()).min().unwrap_or(Self { bytes: u64::MAX })
    }

    /// In units of 1,048,576 bytes, rounded up.
    pub fn megabytes(self) -> u64 {
        self.bytes.div_ceil(1 << 20)
    }
}

/// The least limit of the `groups`, as `/proc/self/cgroup` lists them, and of those above them.
fn of_control_groups(groups: &str, root: &Path) -> Option<u64> {
    let files =
        groups.lines().filter_map(|line| match line.split_once(':')?.1.split_once(':')? {
            ("", path) => Some((root.to_owned(), path, "memory.max")),
            (kinds, path) if kinds.split(',').any(|kind| kind == "memory") => {
                Some((root.join("memory"), path, "memory.limit_in_bytes"))
            }
            _ => None,
        });
    let limits = files.flat_map(|(root, path, name)| {
        let folders = Path::new(path.trim_start_matches('/')).ancestors();
        folders.filter_map(move |it| std::fs::read_to_string(root.join(it).join(name)).ok())
    });
    // No limit is `max`, or in the first version a number near the largest.
    limits.filter_map(|text| text.trim().parse().ok()).filter(|&bytes| bytes < 1 << 60).min()
}

/// What a job was given, by the `variable`s that Slurm sets. Zero is all of the node, and one
/// megabyte is what a node has whose memory was never configured.
fn of_slurm(variable: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |name| variable(name)?.parse::<u64>().ok().filter(|&number| number > 1);
    let cores = number("SLURM_CPUS_ON_NODE").or(number("SLURM_CPUS_PER_TASK")).unwrap_or(1);
    let by_cores = || Some(number("SLURM_MEM_PER_CPU")?.saturating_mul(cores));
    Some(number("SLURM_MEM_PER_NODE").or_else(by_cores)?.saturating_mul(1 << 20))
}

impl FromStr for Memory {
    type Err = ParseMemoryError;

    fn from_str(text: &str) -> Result<Self, ParseMemoryError> {
        let text = text.trim().to_ascii_uppercase();
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).ok_or(ParseMemoryError)?);
        let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(unit);
        let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit);
        let number = number.trim().parse::<f64>().ok().filter(|&number| number >= 0.0);
        let (number, power) = number.zip(power).ok_or(ParseMemoryError)?;
        Ok(Self { bytes: (number * 1024_f64.powi(power as i32)) as u64 })
    }
}

impl fmt::Display for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bytes {
            0 => write!(f, "0M"),
            bytes if bytes.is_multiple_of(1 << 30) => write!(f, "{}G", bytes >> 30),
            bytes if bytes < 1 << 20 => write!(f, "{}K", bytes.div_ceil(1 << 10)),
            _ => write!(f, "{}M", self.megabytes()),
        }
    }
}

impl Needs {
    /// Those of the search of single grids.
    pub const OF_GRIDS: Self = Self { least: BYTES_OF_GRID, enough: BYTES_OF_GRID, finds: 0 };

    /// What the whole process needs for so many threads at full speed.
    pub fn at_full_speed(self, threads: usize) -> Memory {
        Memory { bytes: BYTES_OF_PROCESS + self.enough * threads as u64 }
    }

    /// Keeps as many of these `threads` as can each have the least that they need.
    pub fn fit(self, allowed: Memory, threads: usize) -> Result<Fit, TooLittleMemory> {
        let spare = allowed.bytes.saturating_sub(BYTES_OF_PROCESS);
        let kept = (spare / self.least).min(threads as u64);
        let needed = Memory { bytes: BYTES_OF_PROCESS + self.least };
        let each = spare.checked_div(kept).ok_or(TooLittleMemory { allowed, needed })?;
        Ok(Fit {
            threads: kept as usize,
            allowed,
            has_fewer_threads: kept < threads as u64,
            has_smaller_pieces: each < self.enough,
            bytes_a_thread: each - self.finds,
        })
    }
}

impl Fit {
    /// Does some `work` on the current rayon pool, or on a smaller one if that has too many threads.
    pub fn install<R: Send>(
        &self,
        work: impl FnOnce() -> R + Send,
    ) -> Result<R, rayon::ThreadPoolBuildError> {
        if rayon::current_num_threads() <= self.threads {
            return Ok(work());
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads);
        Ok(pool.build()?.install(work))
    }

    /// Whether the limit slows the search.
    pub fn is_tight(&self) -> bool {
        self.has_fewer_threads || self.has_smaller_pieces
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let only = if self.has_fewer_threads { "only " } else { "" };
        let plural = if self.threads == 1 { "" } else { "s" };
        let pieces = if self.has_smaller_pieces { ", in smaller pieces" } else { "" };
        let Self { allowed, threads, .. } = self;
        write!(
            f,
            "to keep within {allowed} of memory, searching on {only}{threads} thread{plural}{pieces}"
        )
    }
}

impl FrameSearch {
    /// The memory that this search needs.
    pub fn needs(&self) -> Needs {
        // Up to 16 clues, a frame has a few thousand finds at most.
        let finds =
            if self.clues() > 16 { self.limit.min(FINDS) as u64 * BYTES_OF_FIND } else { 0 };
        let [least, enough] = Tuning::bytes_a_thread(self.clues()).map(|it| it as u64 + finds);
        Needs { least, enough, finds }
    }

    /// Sizes the pieces of the search so that the process keeps within the memory `allowed`. The
    /// caller must then run it within [`Fit::install`].
    pub fn fit(&mut self, allowed: Memory, threads: usize) -> Result<Fit, TooLittleMemory> {
        let fit = self.needs().fit(allowed, threads)?;
        self.bytes_a_thread = usize::try_from(fit.bytes_a_thread).unwrap_or(usize::MAX);
        Ok(fit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_read_and_written() {
        for (text, shown) in [("500M", "500M"), ("2g", "2G"), ("1.5 GiB", "1536M"), ("64kB", "64K")]
        {
            assert_eq!(text.parse::<Memory>().unwrap().to_string(), shown);
        }
        for bad in ["", "500", "M", "-1G", "1X", "NaN", "inf", "1e3M", "5é"] {
            assert_eq!(bad.parse::<Memory>(), Err(ParseMemoryError), "{bad}");
        }
    }

    #[test]
    fn the_least_limit_of_any_group_above_counts() {
        let root = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("job/memory.max", "700\n"),
            ("job/step/memory.max", "max\n"),
            ("memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("memory/old/memory.limit_in_bytes", "900\n"),
        ] {
            std::fs::create_dir_all(root.path().join(file).parent().unwrap()).unwrap();
            std::fs::write(root.path().join(file), text).unwrap();
        }
        let limit = |groups| of_control_groups(groups, root.path());
        assert_eq!(limit("0::/job/step\n"), Some(700));
        assert_eq!(limit("5:cpu:/job\n4:memory:/old/gone\n0::/\n"), Some(900));
        assert_eq!(limit("4:memory:/\n0::/other\n"), None);
    }

    #[test]
    fn slurm_gives_memory_by_node_or_by_core() {
        let limit = |set: &[(&str, &str)]| {
            of_slurm(|name| set.iter().find(|it| it.0 == name).map(|it| it.1.to_owned()))
        };
        assert_eq!(limit(&[("SLURM_MEM_PER_NODE", "1024")]), Some(1 << 30));
        assert_eq!(
            limit(&[("SLURM_MEM_PER_CPU", "256"), ("SLURM_CPUS_PER_TASK", "4")]),
            Some(1 << 30)
        );
        assert_eq!(limit(&[("SLURM_MEM_PER_NODE", "0")]), None);
    }

    #[test]
    fn pieces_shrink_first_and_then_threads_go() {
        let needs = FrameSearch::of_share(crate::Share::new(16).unwrap()).needs();
        assert!(!needs.fit(needs.at_full_speed(8), 8).unwrap().is_tight());
        let least = |threads| Memory { bytes: BYTES_OF_PROCESS + threads * needs.least };
        let fit = needs.fit(least(8), 8).unwrap();
        assert!(fit.has_smaller_pieces && !fit.has_fewer_threads);
        assert_eq!(needs.fit(least(3), 8).unwrap().threads, 3);
        let refused = needs.fit(Memory { bytes: least(1).bytes - 1 }, 8);
        assert_eq!(refused.unwrap_err().needed, least(1));
    }
}
