//! A bit of a signature, or an open socket, is a claim that some grid exists. These look for it.

use minclue_checker::Solver;
use minclue_grid::band::{Columns, ORDERS};
use minclue_grid::{Puzzle, Size};
use minclue_simd::Simd;
use rand::Rng;
use rand::seq::IndexedRandom;

use super::{Random, brute, rules};
use crate::Frame;
use crate::band::Item;
use crate::bits::BLOCK_BITS;
use crate::deals::{Dealer, sockets, swapped};
use crate::filling::fillings;
use crate::masks::smallest_masks;
use crate::signature::List;
use crate::slots::{Slots, ones};
use crate::sockets::{self, Ways};
use crate::tables::{EXCHANGE_MASKS, Tables};

/// Some items of 5 clues of each filling of a band, with their signatures for a partner.
fn some_items(
    simd: impl Simd,
    tables: &Tables,
    [band, partner]: [usize; 2],
    rng: &mut Random,
) -> Vec<(Item, [u64; 8])> {
    let mut list = List::default();
    while list.items.len() < 100 {
        for filling in 0..tables.bands[band].fillings.len() {
            let (table, counts) =
                (tables.exchanges(simd, band, partner), brute::some_counts(5, rng));
            table.list(simd, &tables.bands[band], filling, counts, &mut list);
        }
    }
    let picks = rand::seq::index::sample(rng, list.items.len(), 12).into_iter();
    let mut items: Vec<_> = picks.map(|at| (list.items[at], list.signatures[at].0)).collect();
    items.sort_unstable();
    items
}

/// Whether a pair of items has so many `solutions` above a filling of the `third` contents.
fn has_solutions(
    tables: &Tables,
    order: [usize; 3],
    pair: [Item; 2],
    third: &Columns,
    solutions: u64,
) -> bool {
    let mut board = Puzzle::empty(Size::Nine);
    fillings(third)[0].write(third, order[2], Slots::ALL, &mut board);
    for (number, item) in order.into_iter().zip(pair) {
        brute::write(&tables.bands[number], number, item, &mut board);
    }
    Solver::new(rules()).count(&board, solutions) == solutions
}

fn every_mask_covers_the_differences_from_some_filling(_: impl Simd, rng: &mut Random) {
    let tables = brute::some_tables(3, rng);
    let [band, other, third] = &tables.bands;
    let deals = Dealer::new([band.columns, other.columns], third.columns).exchanges(BLOCK_BITS);
    // So many are asked for that there are too few.
    let (new, mut masks) = (deals.choose(rng).unwrap().0[0], Vec::<[Slots; 1000]>::new());
    smallest_masks(band, &new, &mut masks);
    for (&filling, masks) in band.fillings.iter().zip(masks) {
        let others = brute::differences(&band.columns, filling, &new);
        assert_eq!(masks[0].len(), others.iter().map(|set| set.len()).min().unwrap());
        assert!(masks.iter().all(|mask| others.contains(mask) || *mask == Slots::ALL));
    }
}
property!(every_mask_covers_the_differences_from_some_filling, 10);

fn a_bit_is_set_only_if_the_item_allows_its_exchange(simd: impl Simd, rng: &mut Random) {
    let tables = brute::some_tables(2, rng);
    let [upper, lower, third] = [0, 1, 2].map(|band| tables.bands[band].columns);
    let deals = Dealer::new([upper, lower], third).exchanges(BLOCK_BITS);
    for deal in &deals {
        assert!(Frame::from_columns([deal.0[0], deal.0[1], third]).is_some());
        assert_ne!(deal.0, [upper, lower]);
    }
    let side = rng.random_range(0..2);
    let (band, items) = (&tables.bands[side], some_items(simd, &tables, [side, 1 - side], rng));
    let (mut set, mut allowed) = (0, 0);
    for (number, &filling) in band.fillings.iter().enumerate() {
        for (bit, deal) in deals.iter().enumerate() {
            let others = brute::differences(&band.columns, filling, &deal.0[side]);
            for (item, signature) in items.iter().filter(|(item, _)| item.filling == number as u32)
            {
                let is_set = signature[bit / 64] >> (bit % 64) & 1 == 1;
                let is_allowed = !brute::hits_all(item.slots, &others);
                assert!(is_allowed || !is_set, "{item:?}, bit {bit}");
                set += u32::from(is_set);
                allowed += u32::from(is_allowed);
            }
        }
    }
    assert!(2 * set > allowed, "the masks that are kept give most bits: {set} of {allowed}");
    for (item, listed) in items {
        let table = tables.exchanges(simd, side, 1 - side);
        assert_eq!(simd.store(table.signature::<_, EXCHANGE_MASKS>(simd, item, 0)).0, listed);
    }
}
property!(a_bit_is_set_only_if_the_item_allows_its_exchange, 3);

fn a_pair_that_shares_a_bit_has_a_second_solution(simd: impl Simd, rng: &mut Random) {
    let (tables, order) = (brute::some_tables(3, rng), *ORDERS.choose(rng).unwrap());
    let firsts = some_items(simd, &tables, [order[0], order[1]], rng);
    let seconds = some_items(simd, &tables, [order[1], order[0]], rng);
    // A random pair nearly always has one, so more clues are added until just a few bits are shared.
    let tables_of = [[0, 1], [1, 0]].map(|[a, b]| tables.exchanges(simd, order[a], order[b]));
    let shares = |pair: [Item; 2]| {
        let [one, other] =
            [0, 1].map(|side| tables_of[side].signature::<_, EXCHANGE_MASKS>(simd, pair[side], 0));
        !simd.is_zero(simd.and(one, other))
    };
    let mut tried = 0;
    for (first, second) in firsts.into_iter().zip(seconds) {
        let mut pair = [first.0, second.0];
        for _ in 0..60 {
            let mut fuller = pair;
            fuller[rng.random_range(0..2)].slots.0 |= 1 << rng.random_range(0..Slots::COUNT);
            if shares(fuller) {
                pair = fuller;
            }
        }
        if shares(pair) {
            assert!(has_solutions(&tables, order, pair, &tables.bands[order[2]].columns, 2));
            tried += 1;
        }
    }
    assert!(tried > 0);
}
property!(a_pair_that_shares_a_bit_has_a_second_solution, 6);

fn a_pair_can_make_up_for_each_socket_that_it_opens(simd: impl Simd, rng: &mut Random) {
    let (tables, order) = (brute::some_tables(3, rng), *ORDERS.choose(rng).unwrap());
    let [firsts, seconds] = [[0, 1], [1, 0]].map(|sides| {
        let bands = sides.map(|side| order[side]);
        let mut items: Vec<_> =
            some_items(simd, &tables, bands, rng).iter().map(|it| it.0).collect();
        // With five clues each, a random pair would open nearly every socket.
        for item in &mut items {
            (0..3).for_each(|_| item.slots.0 |= 1 << rng.random_range(0..Slots::COUNT));
        }
        let mut ways = vec![Ways::default(); items.len()];
        tables.ways(simd, bands[0], bands[1]).ways(simd, &items, &mut ways);
        (items, ways)
    });
    let pairs: Vec<_> = (0..12).map(|first| [first, rng.random_range(0..12)]).collect();
    let (mut open, mut tried) = (Vec::new(), 0);
    sockets::open(simd, [&firsts.1, &seconds.1], &pairs, &mut open);
    for ([first, second], open) in pairs.into_iter().zip(open) {
        let pair = [firsts.0[first as usize], seconds.0[second as usize]];
        for (stack, open) in open.into_iter().enumerate() {
            for socket in ones(open.into()) {
                let mut third = tables.bands[order[2]].columns;
                third[stack] = swapped(third[stack], sockets(third[stack])[socket]);
                assert_ne!(third, tables.bands[order[2]].columns);
                assert!(has_solutions(&tables, order, pair, &third, 1), "{pair:?}");
                tried += 1;
            }
        }
    }
    assert!((1..12 * 81 / 2).contains(&tried), "{tried}");
}
property!(a_pair_can_make_up_for_each_socket_that_it_opens, 6);
