//! A bit of a signature, or an open socket, is a claim that some grid exists. These look for it.

use minclue_checker::Solver;
use minclue_grid::band::{Columns, ORDERS};
use minclue_grid::{Puzzle, Size};
use minclue_simd::{Simd, ones};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::{Random, brute, rules};
use crate::Frame;
use crate::band::Item;
use crate::deals::{Dealer, sockets, swapped};
use crate::exchanges::{EXCHANGES, ExchangeTable, List, WORD_BITS};
use crate::filling::fillings;
use crate::masks::Masks;
use crate::slots::Slots;
use crate::sockets::{self, Open, Ways};
use crate::tables::Tables;
use crate::ways::WayTables;

/// Some items of 5 clues of each filling of a band.
fn some_items(
    simd: impl Simd,
    tables: &Tables,
    [band, partner]: [usize; 2],
    rng: &mut Random,
) -> Vec<Item> {
    let mut list = List::default();
    while list.items.len() < 100 {
        for filling in 0..tables.bands[band].fillings.len() {
            let (table, counts) =
                (tables.exchanges(simd, band, partner), brute::some_counts(5, rng));
            table.list(simd, &tables.bands[band], (filling, counts), |_| true, &mut list);
        }
    }
    let picks = rand::seq::index::sample(rng, list.items.len(), 12).into_iter();
    let mut items: Vec<_> = picks.map(|at| list.items[at]).collect();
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

fn every_mask_covers_the_differences_from_some_filling(simd: impl Simd, rng: &mut Random) {
    let tables = brute::some_tables(3, rng);
    let [band, other, third] = &tables.bands;
    let deals = Dealer::new([band.columns, other.columns], third.columns).exchanges(EXCHANGES);
    // So many are asked for that there are too few.
    let new = deals.choose(rng).unwrap().0[0];
    let masks = Masks::new(simd, band, [new].into_iter(), 1000);
    for (number, &filling) in band.fillings.iter().enumerate() {
        let masks = masks.of(0, number);
        let others = brute::differences(&band.columns, filling, &new);
        assert_eq!(masks[0].len(), others.iter().map(|set| set.len()).min().unwrap());
        assert!(masks.iter().all(|mask| others.contains(mask) || *mask == Slots::ALL));
    }
}
property!(every_mask_covers_the_differences_from_some_filling, 10);

fn a_bit_is_set_only_if_the_item_allows_its_exchange(simd: impl Simd, rng: &mut Random) {
    let tables = brute::some_tables(2, rng);
    let [upper, lower, third] = [0, 1, 2].map(|band| tables.bands[band].columns);
    let deals = Dealer::new([upper, lower], third).exchanges(EXCHANGES);
    for deal in &deals {
        assert!(Frame::from_columns([deal.0[0], deal.0[1], third]).is_some());
        assert_ne!(deal.0, [upper, lower]);
    }
    let side = rng.random_range(0..2);
    let (band, items) = (&tables.bands[side], some_items(simd, &tables, [side, 1 - side], rng));
    let masks = Masks::new(simd, band, deals.iter().map(|deal| deal.0[side]), 16);
    let order = rand::seq::index::sample(rng, EXCHANGES, EXCHANGES).into_vec();
    let table = ExchangeTable::new(simd, band, &masks, &order);
    let (mut set, mut allowed) = (0, 0);
    for (number, &filling) in band.fillings.iter().enumerate() {
        for (bit, deal) in order.iter().map(|&at| &deals[at]).enumerate() {
            let others = brute::differences(&band.columns, filling, &deal.0[side]);
            for &item in items.iter().filter(|item| item.filling() == number) {
                let is_set = match bit.checked_sub(2 * WORD_BITS) {
                    None => table.key(simd, item)[bit / WORD_BITS] >> (bit % WORD_BITS) & 1 == 1,
                    Some(bit) => {
                        simd.store(table.rest(simd, item)).0[bit / 64] >> (bit % 64) & 1 == 1
                    }
                };
                let is_allowed = !brute::hits_all(item.slots, &others);
                assert!(is_allowed || !is_set, "{item:?}, bit {bit}");
                set += u32::from(is_set);
                allowed += u32::from(is_allowed);
            }
        }
    }
    assert!(2 * set > allowed, "the masks that are kept give most bits: {set} of {allowed}");
}
property!(a_bit_is_set_only_if_the_item_allows_its_exchange, 3);

fn a_pair_that_shares_a_bit_has_a_second_solution(simd: impl Simd, rng: &mut Random) {
    let (tables, order) = (brute::some_tables(3, rng), *ORDERS.choose(rng).unwrap());
    let firsts = some_items(simd, &tables, [order[0], order[1]], rng);
    let seconds = some_items(simd, &tables, [order[1], order[0]], rng);
    // A random pair nearly always has one, so more clues are added until just a few bits are shared.
    let tables_of = [[0, 1], [1, 0]].map(|[a, b]| tables.exchanges(simd, order[a], order[b]));
    let shares = |pair: [Item; 2]| {
        let [one, other] = [0, 1].map(|side| tables_of[side].key(simd, pair[side]));
        let [rest, other_rest] = [0, 1].map(|side| tables_of[side].rest(simd, pair[side]));
        one[0] & other[0] | one[1] & other[1] != 0 || !simd.is_zero(simd.and(rest, other_rest))
    };
    let mut tried = 0;
    for (first, second) in firsts.into_iter().zip(seconds) {
        let mut pair = [first, second];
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
        let mut items = some_items(simd, &tables, sides.map(|side| order[side]), rng);
        // With five clues each, a random pair would open nearly every socket.
        for item in &mut items[1..] {
            (0..3).for_each(|_| item.slots.0 |= 1 << rng.random_range(0..Slots::COUNT));
        }
        items.into_iter().zip(0..).collect::<Vec<_>>()
    });
    let places = [(0..12).collect(), (0..12).map(|_| rng.random_range(0..12)).collect::<Vec<_>>()];
    let (ways, mut open, mut tried) = (WayTables::default(), [Open::default(); 12], 0);
    for stage in 0..tables.tuning.stages() {
        let ([one, other], mut known) =
            (ways.get(simd, &tables, order, stage), [[Ways::default(); 12]; 2]);
        one.fill(simd, &firsts, &mut known[0]);
        other.fill(simd, &seconds, &mut known[1]);
        sockets::open(simd, [&known[0], &known[1]], [&places[0], &places[1]], open.iter_mut());
    }
    for (first, open) in open.into_iter().enumerate() {
        let pair = [firsts[first].0, seconds[places[1][first] as usize].0];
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
