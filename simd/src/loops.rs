//! Two loops that every kernel needs, in forms that are always inlined into it.

/// The positions of the bits that are set, lowest first.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let lowest = (word != 0).then_some(word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            lowest
        },
    )
}

/// Moves the items that pass a `test` to the front, with no branch on it, and gives their number.
#[inline(always)]
pub fn keep<T: Copy>(list: &mut [T], test: impl Fn(T) -> bool) -> usize {
    let mut kept = 0;
    for index in 0..list.len() {
        let item = list[index];
        list[kept] = item;
        kept += usize::from(test(item));
    }
    kept
}
