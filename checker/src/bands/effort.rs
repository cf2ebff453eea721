//! How many sets to find before a search: the longer it will run, the more are worth finding.
//!
//! This affects speed alone. A set that is not found now is learned when a candidate misses it.

/// The largest sets to look for.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub anywhere: usize,
    pub in_pair: usize,
    pub with_twin: usize,
}

impl Effort {
    /// The size of the sets that every plan starts from.
    pub const FIRST_LOOK: usize = 12;

    /// The effort for a search of about this many nodes.
    pub fn for_nodes(nodes: f64) -> Self {
        let steps = (0..6)
            .take_while(|&step| {
                nodes
                    > super::tune("E0", 3) as f64
                        * 1e6
                        * (super::tune("E1", 20) as f64 / 10.0).powi(step)
            })
            .count();
        Self {
            anywhere: Self::FIRST_LOOK.max((super::tune("LM", 20) + steps) / 2),
            in_pair: super::tune("LP", 14) + steps,
            with_twin: super::tune("LT", 13) + steps,
        }
    }
}
