//! Keeps chains of table lookups out of the vector unit.

/// Returns `word`, in a way that the compiler cannot see through.
///
/// With AVX-512 on, it turns several lookups into one gather, which takes about three times as long.
#[inline(always)]
pub(crate) fn keep_scalar(word: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    let word = {
        let mut word = word;
        // SAFETY: there are no instructions.
        unsafe {
            std::arch::asm!("/* {0} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags));
        }
        word
    };
    word
}
