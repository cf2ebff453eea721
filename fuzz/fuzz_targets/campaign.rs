//! A campaign with any one file changed, and its checksum mended, is read or refused.
#![no_main]

use std::sync::LazyLock;

use minclue::campaign;
use minclue_fuzz::{Fixtures, control};

static FIXTURES: LazyLock<Fixtures> = LazyLock::new(|| Fixtures::new("campaign/tests/fixtures"));

/// The file with a checksum that fits, if it has the form of one that bears a checksum.
fn sealed(bytes: &[u8]) -> Option<Vec<u8>> {
    let rest = bytes.strip_prefix(b"{\"crc32\":\"")?.get(8..)?;
    let data = rest.strip_prefix(b"\",\"data\":")?.strip_suffix(b"}\n")?;
    Some([format!("{{\"crc32\":\"{:08x}", crc32fast::hash(data)).as_bytes(), rest].concat())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    FIXTURES.with(bytes, sealed(bytes).as_deref().unwrap_or(bytes), |folder| {
        // Each step takes milliseconds, so the input's length picks one.
        let _ = match bytes.len() % 8 {
            0 => campaign::Verify::new(folder).run(&control()).map(drop),
            1 | 2 => campaign::results(folder, &control(), |_| Ok(())),
            _ => campaign::report(folder, &control()).map(drop),
        };
    });
});
