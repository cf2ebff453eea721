//! The strategies as conditions on a state, one file each.

mod hidden_pair;
mod hidden_single;
mod locked_candidates;
mod naked_pair;
mod naked_single;
mod pairs;

use minclue_strategies::Strategy;

use super::state::Transition;

pub(super) fn encode(strategy: Strategy, transition: &mut Transition) {
    match strategy {
        Strategy::NakedSingle => naked_single::encode(transition),
        Strategy::HiddenSingle => hidden_single::encode(transition),
        Strategy::LockedCandidates => locked_candidates::encode(transition),
        Strategy::NakedPair => naked_pair::encode(transition),
        Strategy::HiddenPair => hidden_pair::encode(transition),
        // Leaving it out would turn solvable patterns into impossible ones.
        _ => unimplemented!("{strategy} has no encoding"),
    }
}
