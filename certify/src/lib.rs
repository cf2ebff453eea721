//! Checks the exhaustive search from outside: by certificates, and against known puzzles.
//!
//! A [`Certifier`] finds a grid's puzzles by either kind of [`Proof`], has the proof verified, and
//! compares the result with the search's. A [`Regression`] makes the search rediscover a list of
//! puzzles.
//!
//! ```
//! use minclue_certify::Certifier;
//! use minclue_grid::{Grid, Rules, Size, Stop};
//!
//! let rules = Rules::classic(Size::Four);
//! let grid = Grid::new(rules, "1234341221434321".parse()?)?;
//! let verdict = Certifier::new(rules, 4).run(&grid, &Stop::default(), &|_| {})?;
//! assert!(verdict.proof_checked && verdict.disagreement.is_none());
//! assert_eq!(verdict.puzzles.len(), 12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod case;
mod certifier;
mod collection;
mod comparison;
mod error;
mod fewest;
mod folder;
mod index;
mod plan;
mod prover;
mod regress;
mod sat;
mod witnesses;

/// An earlier name of [`Certification`].
pub use certifier::Certification as Verdict;
pub use certifier::{Certification, Certifier, Proof};
pub use collection::certificates_at;
pub use comparison::Disagreement;
pub use error::CertifyError;
pub use fewest::certify_fewest;
pub use regress::{Fault, ListedGrid, Rediscovery, Regression, Survey};
