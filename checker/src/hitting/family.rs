//! A family of sets whose elements have names.

use rustc_hash::FxHashMap;

/// Sets of named elements, which it numbers from 0 in the order in which they first appear.
#[derive(Clone, Debug, Default)]
pub struct Family {
    names: Vec<String>,
    numbers: FxHashMap<String, usize>,
    sets: Vec<Vec<usize>>,
}

impl Family {
    /// Adds a set. It may be empty, repeat an element or repeat an earlier set.
    pub fn add_set<'a>(&mut self, names: impl IntoIterator<Item = &'a str>) {
        let set = names.into_iter().map(|name| self.add_element(name)).collect();
        self.sets.push(set);
    }

    /// Adds an element if it is new, and gives its number.
    pub fn add_element(&mut self, name: &str) -> usize {
        self.number(name).unwrap_or_else(|| {
            self.numbers.insert(name.to_owned(), self.names.len());
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }

    /// The number of the element called `name`.
    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The elements' names, by number.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The sets, as numbers.
    pub fn sets(&self) -> &[Vec<usize>] {
        &self.sets
    }
}
