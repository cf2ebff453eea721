//! Tests each item of the sparse band against all items of the dense band at once.

use super::band::ones;
use super::items::Refusers;

/// How many times four exchanges are applied to every word. After that most words are empty.
const ROUNDS: usize = 4;

/// Visits the positions of each two items that allow no exchange in common. For each exchange,
/// `sparse` and `dense` have the items of their band that refuse it.
pub fn join(
    items: usize,
    sparse: &[Refusers],
    dense: &[Refusers],
    mut visit: impl FnMut(usize, usize),
) {
    // The exchanges that rule out the most come first.
    let mut order: Vec<_> = (0..dense.len()).collect();
    order.sort_unstable_by_key(|&exchange| dense[exchange].count);
    let everything = vec![u64::MAX; dense[0].words.len()];
    let (mut words, mut live) = (everything.clone(), vec![0; everything.len()]);
    for item in 0..items {
        let allowed = order.iter().filter(|&&exchange| !sparse[exchange].contains(item));
        let mut allowed = allowed.map(|&exchange| dense[exchange].words);
        words.fill(u64::MAX);
        for _ in 0..ROUNDS {
            keep_common(&mut words, [(); 4].map(|()| allowed.next().unwrap_or(&everything)));
        }
        let mut count = 0;
        for (at, &word) in words.iter().enumerate() {
            live[count] = at;
            count += usize::from(word != 0);
        }
        while let Some(refusers) = (count > 0).then(|| allowed.next()).flatten() {
            for index in 0..std::mem::take(&mut count) {
                let at = live[index];
                words[at] &= refusers[at];
                live[count] = at;
                count += usize::from(words[at] != 0);
            }
        }
        for &at in &live[..count] {
            ones(words[at]).for_each(|bit| visit(item, 64 * at + bit));
        }
    }
}

fn keep_common(words: &mut [u64], [a, b, c, d]: [&[u64]; 4]) {
    for at in 0..words.len() {
        words[at] &= a[at] & b[at] & c[at] & d[at];
    }
}
