//! Mirrors a square of 64 by 64 bits, by swapping ever smaller blocks.

#[inline(always)]
pub(super) fn transpose(rows: &mut [u64; 64]) {
    swap_blocks::<32>(rows);
    swap_blocks::<16>(rows);
    swap_blocks::<8>(rows);
    for eight in rows.as_chunks_mut().0 {
        *eight = swap_within::<1>(swap_within::<2>(swap_within::<4>(*eight)));
    }
}

/// The low half of every `2 * width` bits.
const fn low_halves(width: usize) -> u64 {
    u64::MAX / ((1 << width) + 1)
}

/// In every square of side `2 * WIDTH`, swaps the two quarters that are off the diagonal.
#[inline(always)]
fn swap_blocks<const WIDTH: usize>(rows: &mut [u64; 64]) {
    for block in 0..32 / WIDTH {
        for offset in 0..WIDTH {
            let upper = 2 * WIDTH * block + offset;
            let swapped = (rows[upper] >> WIDTH ^ rows[upper + WIDTH]) & low_halves(WIDTH);
            rows[upper] ^= swapped << WIDTH;
            rows[upper + WIDTH] ^= swapped;
        }
    }
}

/// The same inside eight rows. Each row does like work, so that they compile to one vector.
#[inline(always)]
fn swap_within<const WIDTH: usize>(rows: [u64; 8]) -> [u64; 8] {
    let (mut swapped, low) = ([0; 8], low_halves(WIDTH));
    for row in 0..8 {
        let (kept, turn) = if row & WIDTH == 0 { (low, WIDTH) } else { (!low, 64 - WIDTH) };
        swapped[row] = rows[row] & kept | rows[row ^ WIDTH].rotate_left(turn as u32) & !kept;
    }
    swapped
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn rows_become_columns() {
        let rows: [u64; 64] = rand_chacha::ChaCha8Rng::seed_from_u64(1).random();
        let mut columns = rows;
        transpose(&mut columns);
        for (index, column) in columns.into_iter().enumerate() {
            assert_eq!(column, (0..64).map(|row| (rows[row] >> index & 1) << row).sum());
        }
    }
}
