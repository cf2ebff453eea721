//! The join beside a comparison of all pairs.

use minclue_simd::Simd;
use rand::seq::SliceRandom;

use super::{Random, brute};
use crate::entries::Tag;
use crate::exchanges::List;
use crate::firsts::Firsts;
use crate::join::Join;
use crate::tables::Tables;

/// `count` items of a band, with many clues and with few, and their keys for a partner.
fn some_items(
    simd: impl Simd,
    tables: &Tables,
    band: usize,
    count: usize,
    rng: &mut Random,
) -> List {
    let (mut list, table) = (List::default(), tables.exchanges(simd, band, 1 - band));
    for total in [4, 5, 6, 7].into_iter().cycle() {
        if total == 4 && list.items.len() >= count {
            break;
        }
        for filling in 0..tables.bands[band].fillings.len() {
            let own = (filling, brute::some_counts(total, rng));
            table.list(simd, &tables.bands[band], own, |_| true, &mut list);
        }
    }
    list.items.shuffle(rng);
    list.items.truncate(count);
    list.keys = list.items.iter().map(|&item| table.key(simd, item)).collect();
    list
}

fn the_join_gives_the_pairs_that_share_no_bit(simd: impl Simd, rng: &mut Random) {
    let (tables, mut join, mut pairs) = (brute::some_tables(3, rng), Join::default(), 0);
    let [upper, lower] = [0, 1].map(|band| tables.exchanges(simd, band, 1 - band));
    for [each, count] in [[1, 3_000], [1_000, 3], [230, 512], [200, 513], [700, 9_001]] {
        let mut firsts = Firsts::default();
        for _ in 0..3 {
            firsts.add(&some_items(simd, &tables, 0, each, rng), |it| {
                simd.store(upper.rest(simd, it))
            });
        }
        let seconds = some_items(simd, &tables, 1, count, rng);
        let wanted = || [0, 2].into_iter().flat_map(|group| firsts.entries(group)).copied();
        let rests: Vec<_> = seconds.items.iter().map(|&item| lower.rest(simd, item)).collect();

        let mut expected = Vec::new();
        for first in wanted().map(Tag::of) {
            let item = firsts.items[first.position()];
            let (key, rest) = (upper.key(simd, item), upper.rest(simd, item));
            for (second, other) in seconds.keys.iter().enumerate() {
                if key[0] & other[0] | key[1] & other[1] == 0
                    && simd.is_zero(simd.and(rest, rests[second]))
                {
                    expected.push([first, Tag::new(second, 5)]);
                }
            }
        }
        let mut found = Vec::new();
        join.start(wanted(), (0..count).map(|at| Tag::new(at, 5).entry(&seconds.keys[at])));
        while join.has_visitors() || join.next_tile(simd, &seconds) {
            join.visit(simd, (&firsts, &seconds), lower, &mut found);
        }
        found.sort_unstable();
        assert!(found == expected, "{} pairs for {} with {count}", found.len(), expected.len());
        pairs += found.len();
    }
    assert!(pairs > 1_000);
}
property!(the_join_gives_the_pairs_that_share_no_bit, 2);
