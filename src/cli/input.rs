//! The `INPUT...` arguments, and the options that name one board.

use std::path::PathBuf;

use super::context::Context;
use super::output;
use crate::{Board, Control, Error, Item, Items, Puzzle, Result};

/// A list is held in memory, at a few hundred bytes an item.
const MOST_ITEMS: usize = 10_000_000;

#[derive(clap::Args)]
pub struct InputArgs {
    /// Files, `-` for standard input (the default), or items typed out
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// Report a bad item and go on to the next; the exit status is still 2
    #[arg(long)]
    pub keep_going: bool,
}

impl InputArgs {
    /// Streams the items of all inputs, in order, until the stop signal of `control`.
    pub fn items<T: Board>(&self, control: &Control) -> Items<T> {
        let standard = self.inputs.is_empty().then(|| PathBuf::from("-"));
        Items::new(self.inputs.iter().cloned().chain(standard), &control.clone().timeout(None))
    }

    /// Shows a bar for the items.
    pub fn begin<T: Board>(&self, context: &Context) {
        let items = self.items::<T>(&context.control);
        context.begin(|| items.can_be_reread().then(|| items.count()));
    }

    /// Every item, for work that cannot begin before the last.
    pub fn all(&self, context: &Context) -> Result<Vec<Item<Puzzle>>> {
        let mut items = Vec::new();
        for item in self.items(&context.control).take_while(|_| !context.interrupted()) {
            match item {
                Ok(Item { place, .. }) if items.len() == MOST_ITEMS => {
                    let cause = format!("the list is longer than the limit of {MOST_ITEMS} items");
                    return Err(Error::at(place, cause));
                }
                Err(error) if self.keep_going => output::pass_over(&error),
                item => items.push(item?),
            }
        }
        if context.interrupted() { Err(Error::Interrupted) } else { Ok(items) }
    }
}

/// The board that an `option` names, if it is given.
pub fn named_by<T: Board>(option: &Option<PathBuf>, loading: &Control) -> Result<Option<T>> {
    option.as_ref().map(|input| Ok(Items::single(input, loading)?.value)).transpose()
}
