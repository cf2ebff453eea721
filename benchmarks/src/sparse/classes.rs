//! The classes of a band's column contents, under relabelling and the order of stacks and columns.

use std::array::from_fn;

use minclue_grid::band::{Columns, ORDERS, three};
use rustc_hash::FxHashMap;

use super::band::{Rows, column_of, ones};

/// The classes that have been met.
#[derive(Default)]
pub struct Classes {
    /// The contents that stand for each class: the first that were met.
    pub models: Vec<Columns>,
    /// For each shape, its class and an order that gives it the shape of the model.
    shapes: FxHashMap<[u8; 9], (usize, Order)>,
}

/// The stack that each stack comes from, and the column there that each of its columns comes from.
#[derive(Clone, Copy)]
struct Order {
    stacks: [usize; 3],
    columns: [[usize; 3]; 3],
}

/// A symmetry that takes some contents to the model of their class.
pub struct View {
    order: Order,
    /// The digit that each digit of the model comes from.
    digits: [usize; 9],
}

impl Classes {
    pub fn class(&mut self, columns: &Columns) -> usize {
        let shape = shape(columns);
        if !self.shapes.contains_key(&shape) {
            self.add(columns);
        }
        self.shapes[&shape].0
    }

    /// The view of contents whose class has been met.
    pub fn view(&self, columns: &Columns) -> View {
        let (class, order) = self.shapes[&shape(columns)];
        let mut digits = [0; 9];
        let model = &self.models[class];
        for ((_, to), (_, from)) in routes(model).into_iter().zip(routes(&order.apply(columns))) {
            digits[to] = from;
        }
        let view = View { order, digits };
        assert_eq!(view.image(columns), *model);
        view
    }

    fn add(&mut self, model: &Columns) {
        let inverse = |order: [usize; 3]| three(|at| (0..3).find(|&it| order[it] == at).unwrap());
        for number in 0..6 * 6 * 6 * 6 {
            let [stacks, columns @ ..] = [1, 6, 36, 216].map(|unit| ORDERS[number / unit % 6]);
            let image = Order { stacks, columns }.apply(model);
            let stacks = inverse(stacks);
            let back = Order { stacks, columns: stacks.map(|stack| inverse(columns[stack])) };
            self.shapes.insert(shape(&image), (self.models.len(), back));
        }
        self.models.push(*model);
    }
}

impl Order {
    fn apply(&self, columns: &Columns) -> Columns {
        three(|stack| three(|column| columns[self.stacks[stack]][self.columns[stack][column]]))
    }
}

impl View {
    fn image(&self, columns: &Columns) -> Columns {
        let relabel = |set: u16| (0..9).map(|to| (set >> self.digits[to] & 1) << to).sum();
        self.order.apply(columns).map(|columns| columns.map(relabel))
    }

    pub fn images(&self, contents: &[Columns]) -> Vec<Columns> {
        contents.iter().map(|columns| self.image(columns)).collect()
    }

    /// The clues whose image is `clues`.
    pub fn original(&self, clues: Rows) -> Rows {
        let source = |slot: usize| 1 << (9 * self.order.stacks[slot / 9] + self.digits[slot % 9]);
        Rows(clues.0.map(|row| ones(row.into()).map(source).sum()))
    }
}

/// Each digit after its route, the columns that it has in the three boxes, in order.
fn routes(columns: &Columns) -> [(u8, usize); 9] {
    let route = |digit| columns.iter().fold(0, |route, &it| 3 * route + column_of(it, digit) as u8);
    let mut routes = from_fn(|digit| (route(digit), digit));
    routes.sort_unstable();
    routes
}

/// What is left of contents when the digits lose their names.
fn shape(columns: &Columns) -> [u8; 9] {
    routes(columns).map(|(route, _)| route)
}
