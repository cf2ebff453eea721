//! The option that limits the memory of a search.

use minclue_frames::Memory;

#[derive(clap::Args)]
pub struct MemoryArgs {
    /// Keep the whole process under this much memory, such as 500M or 2G [default: what the cgroup or Slurm allows]
    #[arg(long, value_name = "SIZE")]
    pub memory: Option<Memory>,
}
