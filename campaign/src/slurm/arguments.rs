//! What must be known of the user's own arguments for `sbatch`.

use std::env;
use std::ffi::{OsStr, OsString};

/// The clusters that a submission may go to; none for the local one. As in `sbatch`, the last
/// argument that names any decides, and then the environment.
pub(super) fn clusters(arguments: &[OsString]) -> Vec<String> {
    let from_environment =
        || ["SLURM_CLUSTERS", "SBATCH_CLUSTERS"].into_iter().find_map(|name| env::var(name).ok());
    let list = named_clusters(arguments).or_else(from_environment).unwrap_or_default();
    list.split(',').filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

fn named_clusters(arguments: &[OsString]) -> Option<String> {
    let mut words = arguments.iter().map(|word| word.to_str().unwrap_or_default());
    let mut named = None;
    while let Some(word) = words.next() {
        named = match word.split_once('=') {
            None if ["-M", "--cluster", "--clusters"].contains(&word) => words.next(),
            Some(("--cluster" | "--clusters", list)) => Some(list),
            _ => word.strip_prefix("-M").or(named),
        };
    }
    named.map(str::to_owned)
}

/// Whether these or the environment ask for memory. Slurm refuses a job that asks in two ways.
pub(super) fn asks_for_memory(arguments: &[OsString]) -> bool {
    let is_memory =
        |word: &str| word == "--mem" || word.starts_with("--mem=") || word.starts_with("--mem-p");
    arguments.iter().filter_map(|word| word.to_str()).any(is_memory)
        || ["NODE", "CPU", "GPU"]
            .iter()
            .any(|per| env::var_os(format!("SBATCH_MEM_PER_{per}")).is_some())
}

/// Whether this is `--quiet`, perhaps shortened, which would hide the job's number.
pub(super) fn is_quiet(argument: &OsStr) -> bool {
    ["-Q", "--qu", "--qui", "--quie", "--quiet"].iter().any(|quiet| argument == *quiet)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clusters_are_read_in_every_spelling() {
        for (line, expected) in [
            ("--mem=1G --clusters=a,b", Some("a,b")),
            ("--clusters a --mem=1G", Some("a")),
            ("-M a -Mb", Some("b")),
            ("--cluster=a --cluster-constraint=big", Some("a")),
            ("--mem=1G", None),
        ] {
            let arguments: Vec<OsString> = line.split(' ').map(OsString::from).collect();
            assert_eq!(named_clusters(&arguments).as_deref(), expected, "{line}");
        }
    }
}
