//! Every back end against brute force, and what they do when stopped or broken.

use std::time::Duration;

use minclue_encoder::{Answer, Formula, Incremental, Lit, Proofs, Solver};
use minclue_grid::Stop;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const BUILT_IN: [Solver; 2] = [Solver::Varisat, Solver::Splr];

/// Counts the models' distinct values on `shown`, and checks the proof that there are no more.
fn count_models(solver: &Solver, mut formula: Formula, shown: &[Lit]) -> usize {
    let mut count = 0;
    let answer = solver.refine(&mut formula, Proofs::Record, &Stop::default(), |model, formula| {
        count += 1;
        formula.add_clause(shown.iter().map(|&lit| if model.value(lit) { !lit } else { lit }));
    });
    let Answer::Unsat(proof) = answer.unwrap() else {
        panic!("every model was rejected");
    };
    assert_eq!(proof.is_some(), solver.gives_proofs());
    if let Some(mut proof) = proof {
        let mut lrat = Vec::new();
        proof.write_lrat(&mut lrat).unwrap();
        minclue_verifier::check_lrat(formula.dimacs_clauses(), &lrat[..]).unwrap();
    }
    count
}

/// Short clauses, so that empty, repeated and tautological ones all occur.
fn random_formula(rng: &mut impl Rng) -> (Formula, Vec<Lit>) {
    let mut formula = Formula::new();
    let bits = formula.new_vars(rng.random_range(1..8));
    for _ in 0..rng.random_range(0..25) {
        let length = if rng.random_ratio(1, 200) { 0 } else { rng.random_range(1..6) };
        formula.add_clause((0..length).map(|_| {
            let lit = bits[rng.random_range(0..bits.len())];
            if rng.random() { lit } else { !lit }
        }));
    }
    (formula, bits)
}

fn pigeonhole(holes: usize) -> Formula {
    let mut formula = Formula::new();
    let pigeons: Vec<_> = (0..=holes).map(|_| formula.new_vars(holes)).collect();
    for pigeon in &pigeons {
        formula.add_clause(pigeon.iter().copied());
    }
    for hole in 0..holes {
        formula.at_most_one(&pigeons.iter().map(|pigeon| pigeon[hole]).collect::<Vec<_>>());
    }
    formula
}

#[test]
fn model_counts_match_brute_force() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..1000 {
        let (formula, bits) = random_formula(&mut rng);
        let holds = |values: u32, lit: i32| (values >> (lit.abs() - 1) & 1 == 1) == (lit > 0);
        let satisfies = |&values: &u32| {
            let mut clauses = formula.dimacs_clauses();
            clauses.all(|clause| clause.iter().any(|&lit| holds(values, lit)))
        };
        let expected = (0..1 << bits.len()).filter(satisfies).count();
        for solver in &BUILT_IN {
            let count = count_models(solver, formula.clone(), &bits);
            assert_eq!(count, expected, "{solver} on {formula:?}");
        }
    }
}

#[test]
fn cardinality_bounds_admit_exactly_the_right_subsets() {
    for size in 0..=7 {
        for (least, most) in (0..=size + 1).flat_map(|least| [(least, least), (least, least + 2)]) {
            let mut formula = Formula::new();
            let bits = formula.new_vars(size);
            formula.at_least(&bits, least);
            formula.at_most(&bits, most);
            let fits = |subset: &u32| (least..=most).contains(&(subset.count_ones() as usize));
            let expected = (0..1 << size).filter(fits).count();
            for solver in &BUILT_IN {
                assert_eq!(count_models(solver, formula.clone(), &bits), expected);
            }
        }
    }
}

#[test]
fn exactly_one_works_in_both_encodings() {
    for size in [1, 9, 10, 23] {
        let mut formula = Formula::new();
        let bits = formula.new_vars(size);
        formula.exactly_one(&bits);
        assert_eq!(count_models(&Solver::Varisat, formula, &bits), size);
    }
}

#[test]
fn a_refutation_that_needs_search_is_checked() {
    for solver in &BUILT_IN {
        assert_eq!(count_models(solver, pigeonhole(6), &[]), 0);
    }
}

#[test]
fn assumptions_last_for_one_call() {
    let stop = Stop::default();
    let (mut solver, mut formula) = (Incremental::new(&stop), Formula::new());
    let bits = formula.new_vars(3);
    formula.at_most_one(&bits);
    assert!(matches!(solver.solve(&formula, &bits[..2]), Ok(Answer::Unsat(None))));
    formula.add_clause([bits[0], bits[1]]);
    let answer = solver.solve(&formula, &[!bits[0]]);
    assert!(matches!(answer, Ok(Answer::Sat(model)) if model.value(bits[1])));
    assert!(matches!(solver.solve(&formula, &[!bits[1]]), Ok(Answer::Sat(_))));
    stop.cancel();
    assert!(matches!(solver.solve(&formula, &[]), Ok(Answer::Stopped)));
}

#[test]
fn a_hopeless_search_stops() {
    let runs = [
        (Solver::Varisat, Proofs::Skip),
        (Solver::Varisat, Proofs::Record),
        (Solver::Splr, Proofs::Skip),
    ];
    for (solver, proofs) in runs {
        // Small enough to be loaded at once, so that it is the search that has to stop.
        let formula = pigeonhole(20);
        let stop = Stop::default().child(Some(Duration::from_millis(200)));
        let answer = solver.solve(&formula, proofs, &stop);
        assert!(matches!(answer, Ok(Answer::Stopped)), "{solver}");
    }
}

#[cfg(unix)]
mod external {
    use super::*;

    /// What a solver made of this shell script says about the formula "1 and not 2".
    fn ask(script: &str, stop: &Stop) -> Result<Answer, String> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, script).unwrap();
        let mut formula = Formula::new();
        let bits = formula.new_vars(2);
        formula.add_clause([bits[0]]);
        formula.add_clause([!bits[1]]);
        let solver = Solver::External(format!("sh {}", file.path().display()));
        let answer = solver.solve(&formula, Proofs::Record, stop);
        answer.map_err(|error| error.to_string())
    }

    #[test]
    fn answers_are_read_and_models_checked() {
        let ask = |script| ask(script, &Stop::default());
        let right = ask("grep -q 'p cnf 2 2' $1 && printf 's SATISFIABLE\nv 1\nv -2 0\n'");
        assert!(matches!(right, Ok(Answer::Sat(_))));
        assert!(matches!(ask("echo s UNSATISFIABLE"), Ok(Answer::Unsat(None))));
        let wrong = ask("printf 's SATISFIABLE\nv 1 2 99999999999 0\n'");
        assert!(wrong.unwrap_err().contains("violates clause 2"));
        assert!(ask("echo s SATISFIABLE").unwrap_err().contains("no readable model"));
        assert!(ask("echo broken >&2; exit 7").unwrap_err().contains("7; broken"));
    }

    #[test]
    fn an_answer_counts_only_with_a_fitting_exit() {
        let (sat, unsat) = ("printf 's SATISFIABLE\nv 1 -2 0\n'", "echo s UNSATISFIABLE");
        let ask = |answer, end| ask(&format!("{answer}; {end}"), &Stop::default());
        assert!(matches!(ask(sat, "exit 10"), Ok(Answer::Sat(_))));
        assert!(matches!(ask(unsat, "exit 20"), Ok(Answer::Unsat(None))));
        for (answer, other) in [(sat, "exit 20"), (unsat, "exit 10")] {
            for end in ["kill -KILL $$", "exit 1", "exit 139", other] {
                assert!(ask(answer, end).unwrap_err().contains("ended abnormally"), "{end}");
            }
        }
    }

    #[test]
    fn a_model_may_come_in_a_result_file() {
        let ask = |script: &str| ask(script, &Stop::default());
        let writing = |model| format!("echo SATISFIABLE; [ $2 ] && printf '{model}' >$2; exit 10");
        assert!(matches!(ask(&writing("SAT\n1 -2 0\n")), Ok(Answer::Sat(_))));
        assert!(matches!(ask(&writing("1 -2 0\n")), Ok(Answer::Sat(_))));
        assert!(ask(&writing("SAT\n1 2 0\n")).unwrap_err().contains("violates clause 2"));
        assert!(matches!(ask("echo UNSATISFIABLE; exit 20"), Ok(Answer::Unsat(None))));
        assert!(ask("echo INDETERMINATE").unwrap_err().contains("no single"));
    }

    #[test]
    fn a_silent_solver_is_killed() {
        let stop = Stop::default().child(Some(Duration::from_millis(50)));
        assert!(matches!(ask("exec sleep 600", &stop), Ok(Answer::Stopped)));
    }

    #[test]
    fn a_missing_program_is_named() {
        let solver: Solver = "no-such-solver -q".parse().unwrap();
        let error = solver.solve(&Formula::new(), Proofs::Skip, &Stop::default());
        assert!(error.unwrap_err().to_string().contains("`no-such-solver`"));
    }
}
