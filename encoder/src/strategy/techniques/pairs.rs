//! The logic that naked and hidden pairs share.

use minclue_grid::{Cell, Digit};

use crate::strategy::circuit::Bit;
use crate::strategy::state::Transition;

/// Where two of `rows` have the same two candidates left and no others, removes those two columns
/// from the other rows. In a state with a solution, two pairs never share a column.
pub(super) fn clear_pairs(step: &mut Transition, rows: &[Vec<(Cell, Digit)>]) {
    let left_in = |row: &Vec<_>| row.iter().map(|&candidate| !step.state.gone[candidate]).collect();
    let left: Vec<Vec<Bit>> = rows.iter().map(left_in).collect();
    let paired = paired_rows(step, &left);
    for column in 0..rows.first().map_or(0, Vec::len) {
        let in_pair = |(row, &paired): (&Vec<Bit>, &Bit)| step.circuit.and([row[column], paired]);
        let in_pairs: Vec<Bit> = left.iter().zip(&paired).map(in_pair).collect();
        let taken = step.circuit.or(in_pairs);
        for (row, &paired) in rows.iter().zip(&paired) {
            let condition = step.circuit.and([taken, !paired]);
            step.remove(row[column], condition);
        }
    }
}

/// For each row, whether it is one of a pair.
fn paired_rows(step: &mut Transition, left: &[Vec<Bit>]) -> Vec<Bit> {
    let circuit = &mut *step.circuit;
    let with_two: Vec<Bit> = left.iter().map(|row| circuit.exactly_two(row.clone())).collect();
    let mut pairs = vec![Vec::new(); left.len()];
    for first in 0..left.len() {
        for second in 0..first {
            let columns = left[first].iter().zip(&left[second]);
            let within: Vec<Bit> = columns.map(|(&a, &b)| circuit.or([!a, b])).collect();
            let same = circuit.and(within.into_iter().chain([with_two[first], with_two[second]]));
            pairs[first].push(same);
            pairs[second].push(same);
        }
    }
    pairs.into_iter().map(|pairs| circuit.or(pairs)).collect()
}
