//! Damage is reported with its line and cause, and the items around it are kept.

use minclue_grid::Pattern;
use minclue_grid::read::MAX_LINE_BYTES;

use super::*;

/// Reads `damaged` from line 3, between two sound items, and expects one error.
#[track_caller]
fn assert_refused(damaged: &str, start_of_message: &str) {
    let results = read(format!("{PUZZLE}\n\n{}\n\n{}", damaged.trim_end(), block(PUZZLE)));
    assert!(
        matches!(&results[..], [first, error, last] if first == PUZZLE && error.starts_with(start_of_message) && last == PUZZLE),
        "\n{damaged}\n{results:#?}"
    );
}

#[test]
fn damaged_lines_are_named() {
    let zeros = PUZZLE.replace('.', "0");
    for (line, cause) in [
        (PUZZLE[1..].into(), "found 80 cells"),
        (format!("{PUZZLE}."), "found 82 cells"),
        (format!("{} 1", &PUZZLE[1..]), "found 80 cells"),
        (format!("{},{SOLUTION}", &zeros[3..]), "found 78 cells"),
        (format!("{} {}", &PUZZLE[..36], &PUZZLE[36..]), "found 45 cells"),
        (PUZZLE.repeat(2), "found 162 cells"),
        (zeros[..7].into(), "found 7 cells"),
        (PUZZLE.replace('5', "S"), "unexpected 'S' in cell 19"),
        (PUZZLE.replace('.', "?"), "unexpected '?' in cell 1"),
        // Rows of underscores are not ornaments, however few other cells there are.
        (format!("{}__6_9____ _____l___", "_________ ".repeat(7)), "unexpected 'l' in cell 78"),
        ("1.5.............".into(), "unexpected '5' in cell 3 of a 4x4"),
        ("1.23E+80".into(), "\"1.23E+80\" looks like"),
        ("1.23E+15".into(), "\"1.23E+15\" looks like"),
        (format!("1,8.01E+77,{SOLUTION}"), "\"8.01E+77\" looks like"),
        (format!("{PUZZLE} {}", PUZZLE.replace('8', "9")), "several items"),
        (rows(PUZZLE, " ").join(" ")[2..].into(), "found 80 cells"),
        (rows(PUZZLE, "").join(" ")[1..].to_owned() + " 7", "the cells are spaced unevenly"),
    ] {
        assert_refused(&line, &format!("line 3: {cause}"));
    }
}

#[test]
fn damaged_blocks_are_named() {
    let whole = block(PUZZLE);
    assert_refused(&whole[10..], "line 3: found 8 rows");
    assert_refused(&format!("{whole}1........"), "line 3: found 10 rows");
    assert_refused(&format!("{}{whole}", &whole[10..]), "line 3: found 17 rows");
    assert_refused(&whole.replace("5........", "5......."), "line 5: found 8 cells");
    assert_refused(&whole.replace("5........", "5........."), "line 5: found 10 cells");
    assert_refused(&whole.replace("5........", "5...o...."), "line 5: unexpected 'o' in cell 5");
    assert_refused(&whole.replace("5........", "---------"), "line 3: found 8 rows");
    assert_refused(
        &sheet(PUZZLE, ";").replace(";8;;1", ";#DIV/0!;;1"),
        "line 3: unexpected \"#DIV/0!\" in field 4",
    );
}

#[test]
fn a_damaged_pattern_is_no_ornament() {
    for line in ["*".repeat(80), "*-".repeat(40), "*.".repeat(40) + "+"] {
        let results = read_as::<Pattern>(format!("{PUZZLE}\n{line}\n"));
        assert!(results.len() == 2 && results[1].starts_with("line 2"), "{results:?}");
    }
}

#[test]
fn the_solution_never_stands_in_for_a_lost_puzzle() {
    for field in ["", "n/a", "-", "801", "8,01E+77"] {
        let results = read(format!("puzzle;solution\n{field};{SOLUTION}\n"));
        assert!(results.len() == 1 && results[0].starts_with("line 2"), "{results:?}");
    }
}

#[test]
fn a_file_cut_short_says_so() {
    for length in (1..81).filter(|length| ![16, 36].contains(length)) {
        let results = read(format!("{PUZZLE}\n{}", &SOLUTION[..length]));
        assert!(results.len() == 2 && results[1].starts_with("line 2"), "{length}: {results:?}");
    }
    let compressed = spellings::gzip(format!("{PUZZLE}\n").repeat(1000).as_bytes());
    assert!(read(&compressed[..compressed.len() - 20]).last().unwrap().contains("cannot read"));
}

#[test]
fn what_is_no_list_of_items_is_refused() {
    let cause = |bytes: &[u8]| read(bytes).concat();
    assert!(cause(b"\nDear reader,\nhello").starts_with("line 2: found text but no grid"));
    assert!(cause(b"PK\x03\x04 and so on").contains("save the sheet as CSV"));
    assert!(cause(b"\x7fELF\x02\x01\x01").contains("binary data"));
    assert!(cause(&vec![b'1'; MAX_LINE_BYTES + 1]).contains("longer than the limit"));
    assert!(cause(&vec![b'1'; MAX_LINE_BYTES]).contains("found 1048576 cells"));
}
