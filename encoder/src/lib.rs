//! SAT encodings of Sudoku problems, and the solvers that decide them.
//!
//! A [`Formula`] is written as DIMACS or MiniZinc, or given to a [`Solver`]: varisat, splr or an
//! external command. Every solver can be stopped, every model is checked against its formula, and
//! varisat's refutations come as a [`Proof`] in LRAT.
//!
//! ```
//! use minclue_encoder::{Answer, Formula, Proofs, Solver};
//! use minclue_grid::Stop;
//!
//! let mut formula = Formula::new();
//! let bits = formula.new_vars(5);
//! formula.at_least(&bits, 3);
//! formula.at_most(&bits, 2);
//! let answer = Solver::Varisat.solve(&formula, Proofs::Record, &Stop::default())?;
//! let Answer::Unsat(Some(mut proof)) = answer else { unreachable!() };
//! let mut lrat = Vec::new();
//! proof.write_lrat(&mut lrat)?;
//! minclue_verifier::check_lrat(formula.dimacs_clauses(), &lrat[..])?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod backend;
mod cardinality;
mod clues;
mod error;
mod formula;
pub mod minizinc;
mod proof;
mod solutions;
mod solver;
mod spool;
pub mod strategy;
mod uniqueness;
mod write;

pub use cardinality::Counter;
pub use clues::{ClueCase, ClueVariables, CountingTree};
pub use error::SolverError;
pub use formula::{Formula, Lit, Model};
pub use proof::Proof;
pub use solutions::SolutionFormula;
pub use solver::{Answer, Incremental, Proofs, Solver};
pub use uniqueness::second_solution_formula;
