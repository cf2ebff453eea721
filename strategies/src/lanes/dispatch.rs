//! Runs a round with the best vector instructions that the processor has.
//! The code is the same for all; only the instructions that the compiler may use differ.
#![allow(unsafe_code)]

use super::Batch;
use super::batch::Finished;

pub(super) fn round(batch: &mut Batch) -> Finished {
    #[cfg(target_arch = "x86_64")]
    {
        if is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl") {
            // SAFETY: the processor has just reported both features that the function enables.
            return unsafe { round_avx512(batch) };
        }
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has just reported the feature that the function enables.
            return unsafe { round_avx2(batch) };
        }
    }
    batch.portable_round()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512vl")]
fn round_avx512(batch: &mut Batch) -> Finished {
    batch.portable_round()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn round_avx2(batch: &mut Batch) -> Finished {
    batch.portable_round()
}
