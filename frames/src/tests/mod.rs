//! Each stage beside brute force or the solver, and whole searches beside `check`.

/// Makes a seeded property test, on every instruction set, of a `fn(impl Simd, &mut Random)`.
macro_rules! property {
    ($name:ident, $cases:expr) => {
        mod $name {
            use minclue_simd::{Kernel, Simd, SimdPath};
            use proptest::prelude::*;
            use rand::SeedableRng;

            struct Trial(u64);

            impl Kernel for Trial {
                type Output = ();

                fn run<S: Simd>(self, simd: S) {
                    super::$name(simd, &mut crate::tests::Random::seed_from_u64(self.0));
                }
            }

            proptest! {
                #![proptest_config(crate::tests::seeded($cases))]

                #[test]
                fn holds(seed: u64) {
                    SimdPath::available().for_each(|path| path.dispatch(Trial(seed)));
                }
            }
        }
    };
}

mod brute;
mod cases;
mod items;
mod join;
mod last_band;
mod planted;
mod signatures;
mod whole_frames;

use minclue_grid::{Rules, Size};
use proptest::test_runner::{Config, RngSeed};

type Random = rand_chacha::ChaCha8Rng;

fn rules() -> Rules {
    Rules::classic(Size::Nine)
}

fn seeded(cases: u32) -> Config {
    let rng_seed = RngSeed::Fixed(17);
    Config { cases, rng_seed, failure_persistence: None, max_shrink_iters: 0, ..Config::default() }
}
