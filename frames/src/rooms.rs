//! Working memory. It is costly to get from the system, so it is kept from one frame to the next.

use std::fmt;
use std::sync::{Arc, Mutex};

use crate::exchanges::List;
use crate::firsts::Firsts;
use crate::join::{Join, Pair};
use crate::pairs::Pairs;
use crate::tuning::Tuning;

/// The memory that no thread is using. Clones share it.
#[derive(Clone, Default)]
pub(crate) struct Rooms(Arc<Mutex<Vec<Room>>>);

/// What a thread needs for a step.
pub(crate) struct Room {
    pub firsts: Firsts,
    /// The serial number of the piece that `firsts` holds.
    pub piece: Option<u64>,
    pub seconds: List,
    pub join: Join,
    pub found: Vec<Pair>,
    pub pairs: Pairs,
    tuning: Tuning,
}

impl Rooms {
    /// Lends a room for a search of so many `clues`: if possible, one that holds this `piece`.
    pub fn lend<R>(
        &self,
        (tuning, clues): (Tuning, usize),
        piece: u64,
        work: impl FnOnce(&mut Room) -> R,
    ) -> R {
        let mut spare = self.0.lock().expect("no thread panicked");
        let best = (0..spare.len()).max_by_key(|&at| spare[at].piece == Some(piece));
        let taken = best.map(|at| spare.remove(at));
        drop(spare);
        // One that has served a larger tuning would hold on to too much.
        let mut room = taken.filter(|room| room.tuning == tuning).unwrap_or_else(|| Room {
            firsts: Firsts::with_capacity(tuning.longest_lists(clues)[0]),
            piece: None,
            seconds: List::default(),
            join: Join::default(),
            found: Vec::new(),
            pairs: Pairs::new(&tuning),
            tuning,
        });
        let result = work(&mut room);
        self.0.lock().expect("no thread panicked").push(room);
        result
    }
}

impl fmt::Debug for Rooms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rooms").finish_non_exhaustive()
    }
}
