//! Who did some work: the build, the machine and the day.

use std::sync::LazyLock;
use std::time::{SystemTime, UNIX_EPOCH};

use minclue_checker::SimdPath;
use serde::{Deserialize, Serialize};
use sysinfo::{CpuRefreshKind, RefreshKind, System};

/// A build of minclue on a kind of machine, on one day. Read from a file, each part is any text.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Runner {
    /// The version of minclue.
    pub version: String,
    /// The commit that it was built from, with `-dirty` if the search's code had been changed.
    pub commit: Option<String>,
    /// The processor's model.
    pub processor: Option<String>,
    /// The instruction set.
    pub simd: Option<String>,
    /// The day in UTC, such as `2024-02-29`.
    pub date: Option<String>,
}

impl Runner {
    /// This process, today, on an instruction set that has been resolved.
    pub(crate) fn now(simd: SimdPath) -> Self {
        static PROCESSOR: LazyLock<Option<String>> = LazyLock::new(|| {
            let models = RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing());
            known(System::new_with_specifics(models).cpus().first()?.brand().trim())
        });
        let time = humantime::format_rfc3339_seconds(SystemTime::now().max(UNIX_EPOCH)).to_string();
        Self {
            version: env!("CARGO_PKG_VERSION").into(),
            commit: known(env!("MINCLUE_COMMIT")),
            processor: PROCESSOR.clone(),
            simd: known(simd.name()),
            date: time.split('T').next().and_then(known),
        }
    }
}

fn known(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.to_owned())
}
