//! Chooses one triple of stacks from each class, by fixing one stack after the other.
//!
//! A move takes any stack to the least of its class, of which there are two. The moves that fix
//! that one take a second stack to its least, which names the class of the pair. Those that fix
//! both do the same for the third. The *form* of a frame is the least outcome, pair before third
//! stack, over the six orders of its stacks. Every move that reaches the form is tried, so those
//! that reach it from the form itself are its automorphisms.

use std::cmp::Ordering;

use minclue_grid::band::ORDERS;

use super::stacks::{Move, Stack, Stacks};

/// The number of a pair's class, and a third stack. Forms sort in the order of their positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Form {
    pair: u16,
    third: Stack,
}

/// The classes of all stacks under some group of moves.
struct Level {
    /// The class of each stack, and a move that takes it to the least of that class.
    routes: Vec<(u16, Move)>,
}

/// The least stack of a class, and the moves of the group that fix it.
type Least = (Stack, Vec<Move>);

struct Pair {
    stacks: [Stack; 2],
    fixing: Vec<Move>,
}

pub(super) struct Orbits {
    pub stacks: Stacks,
    first: Level,
    /// For each class of first stacks: the number of its first pair, and the classes of seconds.
    second: Vec<(u16, Level)>,
    pairs: Vec<Pair>,
}

impl Level {
    /// `group` visits each of its moves.
    fn new(stacks: &Stacks, group: impl Fn(&mut dyn FnMut(Move))) -> (Self, Vec<Least>) {
        let (mut routes, mut classes) = (vec![None; stacks.len()], Vec::new());
        for least in stacks.all() {
            if routes[least.index()].is_none() {
                let (class, mut fixing) = (classes.len() as u16, Vec::new());
                group(&mut |step| {
                    let image = stacks.apply(&step, least);
                    routes[image.index()].get_or_insert_with(|| (class, step.inverse()));
                    if image == least {
                        fixing.push(step);
                    }
                });
                classes.push((least, fixing));
            }
        }
        let routes = routes.into_iter().map(|route| route.expect("a group has the identity"));
        (Self { routes: routes.collect() }, classes)
    }
}

impl Orbits {
    pub fn new() -> Self {
        let stacks = Stacks::new();
        let (first, firsts) = Level::new(&stacks, |visit| Move::for_each(visit));
        let (mut second, mut pairs) = (Vec::new(), Vec::new());
        for (one, group) in firsts {
            let (level, seconds) =
                Level::new(&stacks, |visit| group.iter().copied().for_each(visit));
            second.push((pairs.len() as u16, level));
            pairs.extend(
                seconds.into_iter().map(|(two, fixing)| Pair { stacks: [one, two], fixing }),
            );
        }
        Self { stacks, first, second, pairs }
    }

    /// Every form, in order, with its number of automorphisms.
    pub fn forms(&self) -> Vec<(Form, u32)> {
        let mut forms = Vec::new();
        // The class of a pair, in whichever order gives the lower one.
        let lowest = |a: Stack, b: Stack| self.pair(a, b).0.min(self.pair(b, a).0);
        let mut pairs = (0..).zip(&self.pairs).peekable();
        while let Some(&(_, &Pair { stacks: [first, _], .. })) = pairs.peek() {
            // Most candidates hold a lower pair with their first stack, which this table shows.
            let with_first: Vec<u16> =
                self.stacks.all().map(|other| lowest(first, other)).collect();
            while let Some((pair, known)) = pairs.next_if(|(_, pair)| pair.stacks[0] == first) {
                let may_stand = |stack: &Stack| with_first[stack.index()] >= pair;
                if may_stand(&known.stacks[1]) {
                    let candidates =
                        self.stacks.all().filter(may_stand).map(|third| Form { pair, third });
                    forms.extend(
                        candidates.filter_map(|form| Some((form, self.automorphisms(form)?))),
                    );
                }
            }
        }
        forms
    }

    /// The form of any three stacks.
    pub fn form_of(&self, stacks: [Stack; 3]) -> Form {
        let least = |order: [usize; 3]| {
            let (pair, route) = self.pair(stacks[order[0]], stacks[order[1]]);
            self.thirds(pair, route, stacks[order[2]]).map(move |third| Form { pair, third })
        };
        ORDERS.into_iter().flat_map(least).min().expect("a group has the identity")
    }

    pub fn stacks_of(&self, form: Form) -> [Stack; 3] {
        let [first, second] = self.pairs[usize::from(form.pair)].stacks;
        [first, second, form.third]
    }

    /// `None` unless the candidate is its own form.
    fn automorphisms(&self, candidate: Form) -> Option<u32> {
        let (stacks, mut count) = (self.stacks_of(candidate), 0);
        // The candidate's own order comes last, since it seldom shows a lower form.
        for order in ORDERS.into_iter().rev() {
            let (pair, route) = self.pair(stacks[order[0]], stacks[order[1]]);
            match pair.cmp(&candidate.pair) {
                Ordering::Less => return None,
                Ordering::Greater => continue,
                Ordering::Equal => {}
            }
            for third in self.thirds(pair, route, stacks[order[2]]) {
                if third < candidate.third {
                    return None;
                }
                count += u32::from(third == candidate.third);
            }
        }
        Some(count)
    }

    /// The class of two stacks, and two moves that in turn take them to that class's pair.
    #[inline]
    fn pair(&self, first: Stack, second: Stack) -> (u16, [&Move; 2]) {
        let (class, one) = &self.first.routes[first.index()];
        let (before, level) = &self.second[usize::from(*class)];
        let (class, two) = &level.routes[self.stacks.apply(one, second).index()];
        (before + class, [one, two])
    }

    /// What `third` becomes under each move that takes the other two stacks to their pair.
    fn thirds(&self, pair: u16, route: [&Move; 2], third: Stack) -> impl Iterator<Item = Stack> {
        let third = route.into_iter().fold(third, |stack, step| self.stacks.apply(step, stack));
        self.pairs[usize::from(pair)].fixing.iter().map(move |step| self.stacks.apply(step, third))
    }
}
