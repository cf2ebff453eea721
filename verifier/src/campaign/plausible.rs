//! The rule by which a campaign has too few near misses to be believed.

/// The share of all frames that have a near miss of 16 clues is well above this.
const RATE: f64 = 0.7;
/// At that rate, an honest campaign is disbelieved less often than this.
const CHANCE: f64 = 1e-9;

/// Whether, of so many `frames` drawn uniformly and searched for `clues`, enough have a near miss.
///
/// It counts frames, not near misses, so neither a plan's limit nor a few rich frames can sway it.
/// It knows the rate for 16 clues only, and accepts all else.
pub fn is_plausible(clues: usize, frames: u64, with_near_misses: u64) -> bool {
    if clues != 16 {
        return true;
    }
    // The lower tail of the binomial distribution, by the logarithms of its terms.
    let (mut term, mut tail) = (frames as f64 * (1.0 - RATE).ln(), 0.0);
    for hits in 0..=with_near_misses.min(frames) {
        tail += term.exp();
        term += ((frames - hits) as f64 / (hits + 1) as f64 * RATE / (1.0 - RATE)).ln();
    }
    tail >= CHANCE
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_is_six_deviations_below_the_rate() {
        let barren = (CHANCE.ln() / (1.0 - RATE).ln()) as u64;
        assert!(is_plausible(16, 0, 0) && is_plausible(16, barren, 0));
        assert!(!is_plausible(16, barren + 1, 0) && is_plausible(15, barren + 1, 0));
        let frames = 306_693;
        let (mean, deviation) =
            (frames as f64 * RATE, (frames as f64 * RATE * (1.0 - RATE)).sqrt());
        assert!(is_plausible(16, frames, frames));
        assert!(is_plausible(16, frames, (mean - 5.9 * deviation) as u64));
        assert!(!is_plausible(16, frames, (mean - 6.1 * deviation) as u64));
    }
}
