//! The three filters of the last band beside a trial of all clues.

use std::collections::BTreeSet;

use minclue_grid::band::three;
use minclue_simd::{Simd, ones};
use rand::Rng;

use super::{Random, brute};
use crate::band::Band;
use crate::batch::Batches;
use crate::counts::BoxCounts;
use crate::deals::{SOCKETS, sockets, swapped};
use crate::slots::Slots;
use crate::sockets::Open;
use crate::twins::{ENOUGH, Twins};

/// What the clues of a filling must hit, smallest first, if these sockets are open.
fn sets(band: &Band, filling: usize, open: Open) -> Vec<Slots> {
    let from = |new| brute::differences(&band.columns, band.fillings[filling], &new);
    let mut sets = from(band.columns);
    sets.retain(|&set| set != Slots::NONE);
    for (stack, open) in open.into_iter().enumerate() {
        for socket in ones(open.into()) {
            let mut new = band.columns;
            new[stack] = swapped(new[stack], sockets(new[stack])[socket]);
            sets.extend(from(new));
        }
    }
    sets.sort_unstable_by_key(|set| set.len());
    sets
}

/// Each pair, filling and counts that the twins let through.
fn fits(
    simd: impl Simd,
    twins: &Twins,
    pairs: &[Open],
    lasts: &[BoxCounts],
) -> BTreeSet<(usize, usize, BoxCounts)> {
    let mut fits = BTreeSet::new();
    Batches::default().sort(simd, pairs.iter().map(|&open| (0, open)), |batch, turned, _| {
        let mut any = simd.splat(0);
        twins.for_each_fit(simd, turned, lasts, |filling, counts, pairs| {
            any = simd.or(any, pairs);
            for (index, word) in simd.store(pairs).0.into_iter().enumerate() {
                fits.extend(
                    ones(word).map(|bit| (batch.number(64 * index + bit), filling, counts)),
                );
            }
        });
        assert_eq!(twins.any_fit(simd, turned, lasts), simd.store(any));
    });
    fits
}

fn no_filter_drops_clues_that_block_the_open_sockets(simd: impl Simd, rng: &mut Random) {
    let tables = brute::some_tables(2, rng);
    let (band, (twins, blocking)) = (&tables.bands[2], tables.last(simd, 2));
    let lasts = [4, 5, 6, 6, 7, 8].map(|total| brute::some_counts(total, rng));
    let lasts =
        [&lasts[..], &[BoxCounts([2, 2, 2]), BoxCounts([6, 1, 8]), BoxCounts([9, 7, 5])]].concat();
    let pairs: Vec<Open> = (0..8)
        .map(|_| {
            three(|_| {
                let chance = rng.random::<f64>().powi(2);
                (0..SOCKETS).map(|socket| u32::from(rng.random_bool(chance)) << socket).sum()
            })
        })
        .collect();
    let fits = fits(simd, twins, &pairs, &lasts);
    let (mut valid, mut dropped) = (0, 0);
    for (pair, &open) in pairs.iter().enumerate() {
        let filling = rng.random_range(0..2);
        let sets = sets(band, filling, open);
        let twin_sets: Vec<_> = sets.iter().copied().filter(|set| set.len() == 2).collect();
        for &counts in &lasts {
            let mut expected = brute::choices(counts);
            expected.retain(|&clues| brute::hits_all(clues, &twin_sets));
            let (fits, is_counted) = (
                fits.contains(&(pair, filling, counts)),
                counts.0.iter().all(|&it| usize::from(it) < ENOUGH),
            );
            assert!(if expected.is_empty() { !(fits && is_counted) } else { fits }, "{counts:?}");
            expected.retain(|&clues| brute::hits_all(clues, &sets));
            let question = (filling, open, counts);
            if !expected.is_empty() {
                assert!(blocking.is_possible(simd, twins, question), "{question:?}");
            }
            let mut found = Vec::new();
            blocking.for_each(simd, twins, question, |slots| found.push(slots));
            found.sort_unstable();
            assert!(
                expected.iter().all(|clues| found.binary_search(clues).is_ok()),
                "{question:?}"
            );
            assert!(
                found
                    .iter()
                    .all(|clues| three(|stack| clues.in_box(stack).count_ones() as u8) == counts.0)
            );
            valid += expected.len();
            dropped += usize::from(found.is_empty());
        }
    }
    assert!(valid > 0 && dropped > 0);
}
property!(no_filter_drops_clues_that_block_the_open_sockets, 5);

/// The filters are at their sharpest when every socket is open that the clues can block.
fn no_filter_drops_clues_that_only_just_block_them(simd: impl Simd, rng: &mut Random) {
    let (tables, filling) = (brute::some_tables(2, rng), rng.random_range(0..2));
    let (band, (twins, blocking)) = (&tables.bands[2], tables.last(simd, 2));
    let by_socket = three(|stack| {
        let alone = |socket| three(|at| u32::from(at == stack) << socket);
        (0..SOCKETS).map(|socket| sets(band, filling, alone(socket))).collect::<Vec<_>>()
    });
    let (own, mut tried) = (sets(band, filling, [0; 3]), 0);
    while tried < 500 {
        let slots = rand::seq::index::sample(rng, Slots::COUNT, 6 + tried % 4);
        let clues = Slots(slots.into_iter().map(|slot| 1 << slot).sum());
        if !brute::hits_all(clues, &own) {
            continue;
        }
        let open = by_socket.each_ref().map(|sockets| {
            (0..).zip(sockets).map(|(at, sets)| u32::from(brute::hits_all(clues, sets)) << at).sum()
        });
        let counts = BoxCounts(three(|stack| clues.in_box(stack).count_ones() as u8));
        let (question, mut found) = ((filling, open, counts), false);
        let fits = fits(simd, twins, &[open], &[counts]).contains(&(0, filling, counts));
        blocking.for_each(simd, twins, question, |slots| found |= slots == clues);
        assert!(fits && blocking.is_possible(simd, twins, question) && found, "{clues:?}");
        tried += 1;
    }
}
property!(no_filter_drops_clues_that_only_just_block_them, 8);
