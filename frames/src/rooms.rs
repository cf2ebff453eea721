//! Working memory. It is costly to get from the system, so it is kept from one frame to the next.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use crate::join::{Firsts, Join};
use crate::pairs::Pairs;
use crate::signature::List;
use crate::tables::EXCHANGE_MASKS;

/// The memory that no thread is using. Clones share it.
#[derive(Clone, Default)]
pub(crate) struct Rooms(Arc<Spare>);

#[derive(Default)]
struct Spare {
    firsts: Mutex<Vec<Firsts>>,
    rooms: Mutex<Vec<Room>>,
    serial: AtomicU64,
}

/// What a thread needs for a task.
#[derive(Default)]
pub(crate) struct Room {
    pub list: List<EXCHANGE_MASKS>,
    pub join: Join,
    pub pairs: Pairs,
}

impl Rooms {
    pub fn with_room(&self, work: impl FnOnce(&mut Room)) {
        lend(&self.0.rooms, work);
    }

    pub fn with_firsts(&self, work: impl FnOnce(&mut Firsts)) {
        lend(&self.0.firsts, work);
    }

    /// A number that these rooms have not given before.
    pub fn serial(&self) -> u64 {
        self.0.serial.fetch_add(1, Ordering::Relaxed)
    }
}

fn lend<T: Default>(spare: &Mutex<Vec<T>>, work: impl FnOnce(&mut T)) {
    let taken = spare.lock().expect("no thread panicked").pop();
    let mut lent = taken.unwrap_or_default();
    work(&mut lent);
    spare.lock().expect("no thread panicked").push(lent);
}

impl fmt::Debug for Rooms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rooms").finish_non_exhaustive()
    }
}
