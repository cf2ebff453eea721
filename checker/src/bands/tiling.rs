//! Sorts the items of one band so that those of a tile miss many of the same clauses.
//!
//! If all items of a tile miss a clause of the pair, its visitors have to hit it, so they are fewer.
//! The order affects time alone, but it decides what a task holds. So it rests on no learned set,
//! and on arithmetic that rounds alike everywhere.

use super::clauses::{Clause, Clauses};
use super::ranking::count;
use super::split::{BAND_CELLS, BandCells};
use super::tile::{TILE, Tile};
use super::transpose::transpose;
use minclue_simd::{Block, Simd, ones, turn};

/// Some of the clauses that may split the items, one bit each.
type Splitters = u64;
const SPLITTERS: usize = Splitters::BITS as usize;

struct Splitter {
    clause: Clause,
    /// About the fraction of the visitors that miss it.
    spared: f32,
}

/// Reorders `items`. Their visitors have `visitor_clues`, and `tile` is working space.
#[inline(always)]
pub(super) fn arrange<S: Simd>(
    simd: S,
    items: &mut [BandCells],
    visitor_clues: u32,
    clauses: &Clauses,
    tile: &mut Tile,
) {
    if items.len() <= TILE {
        return;
    }
    let splitters = splitters(simd, items, visitor_clues, clauses, tile);
    let mut keyed: Vec<(Splitters, BandCells)> = Vec::with_capacity(items.len());
    for items in items.chunks(TILE) {
        tile.fill(simd, items);
        let mut rows = [Block::default(); SPLITTERS];
        for (row, Splitter { clause, .. }) in rows.iter_mut().zip(&splitters) {
            *row = simd.store(tile.missing(simd, clauses, clause));
        }
        let mut keys = [Block::default(); SPLITTERS];
        turn(simd, &rows, &mut keys);
        for (lane, items) in items.chunks(64).enumerate() {
            keyed.extend(keys.iter().zip(items).map(|(keys, &item)| (keys.0[lane % 8], item)));
        }
    }

    let all = !Splitters::MAX.unbounded_shl(splitters.len() as u32);
    let mut waiting = vec![(&mut keyed[..], all)];
    while let Some((items, open)) = waiting.pop() {
        if items.len() <= TILE {
            continue;
        }
        let Some(number) = best_split(items, &splitters, open) else { continue };
        let mut missing = 0;
        for index in 0..items.len() {
            let (key, _) = items[index];
            items.swap(index, missing);
            missing += (key >> number & 1) as usize;
        }
        // The cut falls between whole tiles, so some that miss the clause stay with the others.
        let cut = if missing == items.len() { missing } else { missing / TILE * TILE };
        let (front, back) = items.split_at_mut(cut);
        // Visitors that hit this clause hit all that contain its cells.
        let cells = splitters[number].clause.visitor;
        let implied = ones(open).filter(|&other| cells & !splitters[other].clause.visitor == 0);
        let implied = implied.fold(0, |all, other| all | 1 << other);
        waiting.extend([(front, open & !implied), (back, open & !(1 << number))]);
    }
    items.iter_mut().zip(keyed).for_each(|(item, (_, cells))| *item = cells);
}

/// The clauses that most pairs miss.
#[inline(always)]
fn splitters<S: Simd>(
    simd: S,
    items: &[BandCells],
    visitor_clues: u32,
    clauses: &Clauses,
    tile: &mut Tile,
) -> Vec<Splitter> {
    tile.fill(simd, &sample::<_, TILE>(items));
    let (mut weighed, cell_missed) = (Vec::new(), 1.0 - visitor_clues as f32 / BAND_CELLS as f32);
    for &clause in clauses.in_pair() {
        let spared =
            (0..clause.visitor.count_ones()).fold(1.0, |fraction, _| fraction * cell_missed);
        let missing = count(simd, tile.missing(simd, clauses, &clause));
        weighed.push((spared * missing as f32, Splitter { clause, spared }));
    }
    weighed.sort_by(|a, b| b.0.total_cmp(&a.0));
    weighed.into_iter().take(SPLITTERS).map(|(_, splitter)| splitter).collect()
}

/// Of the `open` splitters, that which seems to spare the most visits for how much it divides
/// `items`, if any spares some.
#[inline(always)]
fn best_split(
    items: &[(Splitters, BandCells)],
    splitters: &[Splitter],
    open: Splitters,
) -> Option<usize> {
    let mut keys = sample::<_, SPLITTERS>(items).map(|(key, _)| key);
    transpose(&mut keys);
    let (tiles, mut best) = (items.len() as f32 / TILE as f32, (0.0, None));
    for number in ones(open) {
        let missing = keys[number].count_ones() as f32 / SPLITTERS as f32;
        let missing = (missing * tiles) as u32 as f32 / tiles;
        let gain = splitters[number].spared * missing / (0.1 + missing * (1.0 - missing));
        if gain > best.0 {
            best = (gain, Some(number));
        }
    }
    best.1
}

/// So many of `items`, evenly spaced. There must be some.
#[inline(always)]
fn sample<T: Copy, const COUNT: usize>(items: &[T]) -> [T; COUNT] {
    std::array::from_fn(|index| items[index * items.len() / COUNT])
}
