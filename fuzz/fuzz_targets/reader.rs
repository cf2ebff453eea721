//! Any bytes give boards or errors, and each board reads back from its one-line form.
#![no_main]

use std::fmt::{Debug, Display};

use minclue::{Board, Pattern, Puzzle, Reader};

fn read<T: Board + Debug + Display + PartialEq>(bytes: &[u8]) {
    for (line, board) in Reader::<T>::new(bytes).take(1000) {
        assert!(line > 0);
        match board {
            Ok(board) => {
                let text = board.to_string();
                let again = Reader::<T>::new(text.as_bytes()).map(|(_, board)| board.unwrap());
                assert_eq!(Vec::from_iter(again), [board]);
            }
            Err(cause) => assert!(!cause.to_string().is_empty()),
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read::<Puzzle>(bytes);
    read::<Pattern>(bytes);
});
