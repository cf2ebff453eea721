//! The general hitting-set search against brute force, with each method and instruction set.

use minclue_checker::hitting::{Limit, MOST_ELEMENTS, Method, Problem, ProblemError};
use minclue_checker::{End, SimdPath};
use minclue_grid::Stop;
use rand::seq::index::sample;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn brute_force(problem: &Problem) -> Vec<Vec<usize>> {
    let mask = |set: &Vec<usize>| set.iter().fold(0_u32, |mask, element| mask | 1 << element);
    let sets: Vec<u32> = problem.sets.iter().map(mask).collect();
    let hits = |chosen: u32| sets.iter().all(|set| set & chosen != 0);
    let elements = |chosen: u32| (0..problem.elements).filter(move |bit| chosen >> bit & 1 == 1);
    let allows = |chosen: u32, limit: &Limit| {
        (mask(&limit.group) & chosen).count_ones() as usize <= limit.at_most
    };
    let mut found: Vec<Vec<usize>> = (0..1_u32 << problem.elements)
        .filter(|&chosen| chosen.count_ones() as usize == problem.size && hits(chosen))
        .filter(|&chosen| problem.limits.iter().all(|limit| allows(chosen, limit)))
        .filter(|&chosen| !problem.minimal || elements(chosen).all(|bit| !hits(chosen ^ 1 << bit)))
        .map(|chosen| elements(chosen).collect())
        .collect();
    found.sort();
    found
}

#[track_caller]
fn assert_finds(mut problem: Problem, expected: &[Vec<usize>]) {
    for &method in Method::ALL {
        for simd in SimdPath::available() {
            (problem.method, problem.simd) = (method, simd);
            let answers = problem.solve(&Stop::default()).unwrap();
            assert!(answers.sets == expected && answers.end == End::Complete, "{problem:?}");
        }
    }
}

/// From no sets to more than a table holds, some within a limited group, with a planted answer.
fn random_problem(rng: &mut ChaCha8Rng) -> Problem {
    let elements = rng.random_range(6..=18);
    let size = rng.random_range(1..=elements * 2 / 3);
    let planted = sample(rng, elements, size).into_vec();
    let inner = rng.random_range(3..elements);
    let (count, least) = ([0, 3, 30, 100, 1500][rng.random_range(0..5)], rng.random_range(1..=6));
    let random_set = |rng: &mut ChaCha8Rng| {
        let among = if rng.random() { inner } else { elements };
        let len: usize = rng.random_range(least..least + 4);
        sample(rng, among, len.min(among)).into_vec()
    };
    let mut sets: Vec<_> = (0..count).map(|_| random_set(rng)).collect();
    sets.retain(|set| set.iter().any(|element| planted.contains(element)));
    let mut problem = Problem::new(elements, sets, size + rng.random_range(0..3) - 1);
    let groups = [(0..inner).collect(), random_set(rng), random_set(rng)];
    for group in groups.into_iter().take(rng.random_range(0..=3)) {
        let held = planted.iter().filter(|element| group.contains(element)).count();
        problem.limits.push(Limit { group, at_most: held + rng.random_range(0..2) });
    }
    problem.minimal = rng.random_ratio(1, 4);
    problem
}

#[test]
fn random_families_match_brute_force() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut with_answers = 0;
    for _ in 0..400 {
        let problem = random_problem(&mut rng);
        let expected = brute_force(&problem);
        with_answers += usize::from(!expected.is_empty());
        assert_finds(problem, &expected);
    }
    assert!(with_answers > 200);
}

#[test]
fn answers_do_not_depend_on_where_in_a_wide_universe_the_elements_lie() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for universe in [100, 129, 1024, MOST_ELEMENTS].repeat(10) {
        let mut problem = random_problem(&mut rng);
        problem.minimal = true;
        let mut expected = brute_force(&problem);
        let mut places = sample(&mut rng, universe, problem.elements).into_vec();
        places.sort_unstable();
        let groups = problem.limits.iter_mut().map(|limit| &mut limit.group);
        for element in problem.sets.iter_mut().chain(groups).chain(&mut expected).flatten() {
            *element = places[*element];
        }
        problem.elements = universe;
        assert_finds(problem, &expected);
    }
}

/// The search is given only the smallest sets of such a family, and has to be told of the others.
#[test]
fn a_family_too_long_to_search_whole_has_the_same_answers() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let mut with_answers = 0;
    for _ in 0..30 {
        let mut problem = random_problem(&mut rng);
        let Some(smallest) = problem.sets.iter().min_by_key(|set| set.len()).cloned() else {
            continue;
        };
        let expected = brute_force(&problem);
        with_answers += usize::from(!expected.is_empty());
        problem.sets.splice(0..0, vec![smallest; 17_000]);
        // The added elements make the masks wide, and are ruled out.
        problem.limits.push(Limit { group: (problem.elements..200).collect(), at_most: 0 });
        problem.elements = 200;
        assert_eq!(problem.solve(&Stop::default()).unwrap().sets, expected);
    }
    assert!(with_answers > 10);
}

/// Most levels of such a search share a list of sets, to save memory.
#[test]
fn a_deep_search_of_a_long_list_loses_nothing() {
    let mut sets: Vec<_> = (0..40).map(|element| vec![element]).collect();
    sets.extend((40..50).map(|element| vec![element, element + 10]).cycle().take(5_000));
    let mut problem = Problem::new(200, sets, 50);
    problem.minimal = true;
    assert_eq!(problem.solve(&Stop::default()).unwrap().sets.len(), 1 << 10);
}

#[test]
fn progress_adds_up_to_the_whole() {
    let sets = (0..8).map(|pair| vec![2 * pair, 2 * pair + 1]).collect();
    let steps = std::sync::Mutex::new(Vec::new());
    let note = |step| steps.lock().unwrap().push(step);
    Problem::new(16, sets, 8).for_each(&Stop::default(), &|_| {}, &note).unwrap();
    let steps = steps.into_inner().unwrap();
    assert!(steps.len() > 1 && (steps.iter().sum::<f64>() - 1.0).abs() < 1e-9);
}

#[test]
fn a_hitting_set_may_have_a_thousand_elements() {
    let singles = (0..1024).map(|element| vec![element]).collect();
    let answers = Problem::new(1024, singles, 1024).solve(&Stop::default()).unwrap();
    assert_eq!(answers.sets, [(0..1024).collect::<Vec<_>>()]);
}

#[test]
fn empty_families_empty_sets_and_repeats() {
    assert_finds(Problem::new(0, vec![], 0), &[vec![]]);
    assert_finds(Problem::new(0, vec![], 1), &[]);
    assert_finds(Problem::new(2, vec![], 1), &[vec![0], vec![1]]);
    assert_finds(Problem::new(2, vec![vec![0], vec![]], 1), &[]);
    assert_finds(Problem::new(2, vec![vec![1, 1], vec![1]], 1), &[vec![1]]);
    assert_finds(Problem::new(2, vec![vec![0]], usize::MAX), &[]);
}

#[test]
fn a_search_that_ends_early_says_why() {
    let mut problem = Problem::new(100, vec![vec![0, 1]], 30);
    problem.most_answers = 5;
    let answers = problem.solve(&Stop::default()).unwrap();
    assert_eq!((answers.sets.len(), answers.end), (5, End::Limit));
    let stop = Stop::default();
    stop.cancel();
    assert_eq!(problem.solve(&stop).unwrap().end, End::Stopped);
}

#[test]
fn bad_problems_are_refused() {
    let error = |problem: Problem| problem.solve(&Stop::default()).unwrap_err();
    assert_eq!(error(Problem::new(2, vec![vec![2]], 1)), ProblemError::UnknownElement(2));
    assert_eq!(error(Problem::new(5000, vec![], 1)), ProblemError::TooManyElements(5000));
    let mut problem = Problem::new(1, vec![], 1);
    problem.limits = vec![Limit { group: vec![0], at_most: 1 }; 9];
    assert_eq!(error(problem), ProblemError::TooManyLimits(9));
}
