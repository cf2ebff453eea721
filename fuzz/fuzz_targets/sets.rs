//! Any file of sets is read or refused, and both engines agree on the family that it gives.
#![no_main]

use std::sync::LazyLock;

use minclue::{End, GivenSets, Grid, HittingSets, Pruning, SetFamily, Sets};
use minclue_fuzz::control;
use tempfile::NamedTempFile;

static FILE: LazyLock<NamedTempFile> = LazyLock::new(|| NamedTempFile::new().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    std::fs::write(FILE.path(), bytes).unwrap();
    if let Ok(family) = SetFamily::read(FILE.path(), &control()) {
        let [one, other] = [Pruning::Cliques, Pruning::Disjoint].map(|engine| {
            let search = HittingSets::new(family.clone()).size(2).limit(100).engine(engine);
            search.run(&control(), |_| Ok(())).unwrap()
        });
        assert!(one.found == other.found || one.end == End::Stopped || other.end == End::Stopped);
    }
    if let Ok(sets) = GivenSets::read(FILE.path(), &control()) {
        let grid: Grid = "1234341221434321".parse().unwrap();
        let _ = Sets::new(grid).max_size(0).sets(sets).run(&control());
    }
});
