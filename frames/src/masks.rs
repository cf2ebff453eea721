//! Masks: the slots in which a filling differs from the fillings of other column contents.

use minclue_grid::band::Columns;

use crate::band::Band;
use crate::deals::moved;
use crate::filling::ordered_fillings;
use crate::slots::Slots;

/// A mask below its size, so that small masks sort first. With every bit set, it is all the slots.
type Key = u32;

/// The lists of keys are padded to a multiple of this, so that their loops compile to whole vectors.
const PADDING: usize = 64;

/// Adds, for each filling of `band`, its smallest masks for the `new` contents. A mask that
/// contains another is no use, and is passed over. If too few are left, all the slots stand in.
#[inline(always)]
pub(crate) fn smallest_masks<const MASKS: usize>(
    band: &Band,
    new: &Columns,
    masks: &mut Vec<[Slots; MASKS]>,
) {
    let (moved, mut others) = (moved(&band.columns, new), ordered_fillings(new));
    others.resize(others.len().next_multiple_of(PADDING), others[0]);
    let rows = [0, 1].map(|row| others.iter().map(|other| other.0[row]).collect::<Vec<_>>());
    let mut keys: Vec<Key> = vec![0; others.len()];
    for filling in &band.fillings {
        let mut least = Key::MAX;
        for (key, (&top, &middle)) in keys.iter_mut().zip(rows[0].iter().zip(&rows[1])) {
            let mask = (filling.0[0] ^ top) | (filling.0[1] ^ middle) | moved;
            *key = (mask.len() as Key) << Slots::COUNT | mask.0;
            least = least.min(*key);
        }
        let mut chosen = [Slots::ALL; MASKS];
        for (round, chosen) in chosen.iter_mut().enumerate() {
            *chosen = Slots(least) & Slots::ALL;
            if least == Key::MAX || round + 1 == MASKS {
                break;
            }
            least = Key::MAX;
            for key in &mut keys {
                *key |= Key::from(Slots(*key).contains_all(*chosen)).wrapping_neg();
                least = least.min(*key);
            }
        }
        masks.push(chosen);
    }
}
