//! Every sound spelling reads as the same item.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use minclue_grid::Pattern;

use super::*;

#[track_caller]
fn assert_reads(text: impl AsRef<[u8]>, items: &[&str]) {
    assert_eq!(read(&text), items, "\n{}", String::from_utf8_lossy(text.as_ref()));
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_fixture_is_the_same_puzzle_plain_and_compressed() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats")).unwrap();
    let files: Vec<_> = folder.map(|entry| std::fs::read(entry.unwrap().path()).unwrap()).collect();
    assert_eq!(files.len(), 12);
    for bytes in files {
        assert_reads(&bytes, &[PUZZLE]);
        assert_reads(gzip(&bytes), &[PUZZLE]);
    }
}

#[test]
fn every_blank_works_in_every_layout() {
    let with_empty_rows = format!(".........{}.........", &PUZZLE[9..72]);
    for puzzle in [
        PUZZLE,
        SOLUTION,
        &with_empty_rows,
        "1.2......3.....4",
        "1..4.6..........2.....3.....5......1",
    ] {
        for blank in [".", "0", "*", "-", "_", "x", "X"] {
            let item = puzzle.replace('.', blank);
            let mut layouts = vec![item.clone(), block(&item), rows(&item, "").join("\n\n")];
            for between in [" ", ",", ";", "\t", ", "] {
                layouts
                    .extend([rows(&item, between).join("\n"), rows(&item, between).join(between)]);
            }
            layouts.extend([" ", "/", "|", ","].map(|between| rows(&item, "").join(between)));
            if puzzle.len() == 81 {
                layouts.extend(
                    ["---+---+---", "-----------", "===========", ""]
                        .map(|rule| boxed(&item, rule)),
                );
            }
            for layout in layouts {
                assert_reads(&layout, &[puzzle]);
                let layout = layout.trim_end();
                for between in ["\n", "\n\n", "\nGrid 02\n", "\n# next\n", "\n\n2\n", "\n====\n"] {
                    assert_reads([layout; 3].join(between), &[puzzle; 3]);
                }
            }
        }
    }
}

#[test]
fn text_around_a_one_line_item_is_passed_over() {
    for template in [
        "P S",
        "P,S",
        "S,P",
        "P:S",
        "P;17;hard",
        "P\t11.9",
        "P#1",
        "P # like S",
        "17 P",
        "Puzzle #7: P",
        "Puzzle # 7: P",
        "name\t#tag\tP",
        "\t# S\nP",
        "\"P\"",
        "  P  ",
        "0000183b305c P 1.2",
        "1234567890123456,P",
        "P,2.37842E+80",
        "{\"puzzle\":\"P\",\"seconds\":0.1234567890123456}",
        "49151\nP",
        "1000\nP",
        "2026-12-20 06:22:37\nP",
        "Easy\n----\nP",
        "----------------\nP\n****************",
        "```text\nP\n```",
        "// S\n% S\n  # S\nP",
        "\x1b[1mP\x1b[0m\x1a",
        "6.67e21 grids exist\nP",
        "solution,puzzle\nS,P",
        "Puzzles,1\nP",
        "id;Puzzle;note\n1;P;\"a;\nb\"\n;;",
        "| id | puzzle |\n|---|---|\n| 1 | P |",
    ] {
        let text = template
            .replace("Puzzle", "@")
            .replace('P', PUZZLE)
            .replace('S', SOLUTION)
            .replace('@', "Puzzle");
        assert_reads(text, &[PUZZLE]);
    }
}

#[test]
fn a_header_chooses_among_several_items() {
    let other = PUZZLE.replace('8', "9");
    assert_reads(format!("minlex,puzzle\n{other},{PUZZLE}\n"), &[PUZZLE]);
}

#[test]
fn serial_numbers_are_titles() {
    for number in ["7", "100.", "0042", "12)", "123456"] {
        assert_reads(format!("{number}\n{}", block(PUZZLE)).repeat(5), &[PUZZLE; 5]);
    }
}

#[test]
fn frames_and_dividers_are_not_rows() {
    for item in [PUZZLE, SOLUTION] {
        assert_reads(boxed(item, "---|---|---"), &[item]);
        assert_reads(
            format!(".---.---.---.\n{}'---'---'---'", boxed(item, ":---+---+---:")),
            &[item],
        );
        assert_reads(boxed(item, "───┼───┼───").replace('|', "│").replace('.', "·"), &[item]);
        assert_reads(vec![block(item); 9].join("---------\n"), &[item; 9]);
    }
}

#[test]
fn spreadsheets_may_have_empty_rows_and_margins() {
    let item = format!(".........{}", &PUZZLE[9..]);
    let plain = sheet(&item, ",");
    assert_reads(&plain, &[&item]);
    assert_reads(format!("Title,,,,,,,,\n,,,,,,,,\n{plain}"), &[&item]);
    assert_reads(format!("{plain},,,,,,,,\n").repeat(9), &[&item[..]; 9]);
    assert_reads(plain.replace('\n', ",\n"), &[&item]);
    assert_reads(plain.replace('8', "8.0").replace('7', "7E+00"), &[&item]);
    assert_reads(plain.trim_end().replace('\n', ","), &[&item]);
    assert_reads(format!("[[{}]]", rows(&item.replace('.', "0"), ", ").join("],\n [")), &[&item]);
}

#[test]
fn progress_saved_in_an_sdk_file_is_no_item() {
    let file = format!("[Puzzle]\n{}[State]\n{}", block(PUZZLE), block(SOLUTION));
    assert_reads(file.repeat(2), &[PUZZLE; 2]);
}

#[test]
fn encodings_make_no_difference() {
    let text = format!("Title\r{}", block(PUZZLE));
    for text in [format!("\u{feff}{text}"), text] {
        assert_reads(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), &[PUZZLE]);
        assert_reads(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), &[PUZZLE]);
    }
    assert_reads(
        [b"# Neunh\xf6ffer\n\x90\x94\x93\xc6\n", PUZZLE.as_bytes(), b" tr\xe8s dur"].concat(),
        &[PUZZLE],
    );
    assert_reads(PUZZLE.replace('8', "８").replace("...", "…"), &[PUZZLE]);
    assert_reads(gzip(format!("{PUZZLE}\n").as_bytes()).repeat(2), &[PUZZLE; 2]);
}

#[test]
fn patterns_are_read_in_the_same_layouts() {
    let marks = PUZZLE.replace(char::is_numeric, "*");
    for pattern in [
        marks.clone(),
        format!("*********.........{}", &marks[18..]),
        "*".repeat(81),
        "*".repeat(16),
        "*..............*".into(),
    ] {
        for (mark, blank) in
            [("*", "."), ("x", "0"), ("X", "."), ("1", "0"), ("*", "-"), ("*", "_")]
        {
            let item = pattern.replace('*', mark).replace('.', blank);
            let mut layouts = vec![item.clone(), block(&item), rows(&item, " ").join("\n")];
            if item.len() == 81 {
                layouts
                    .push(format!("*-----------*\n{}*-----------*", boxed(&item, "---+---+---")));
            }
            for layout in layouts {
                assert_eq!(read_as::<Pattern>(&layout), [&pattern[..]], "\n{layout}");
            }
        }
    }
}

#[test]
fn unbroken_rows_are_yielded_before_the_stream_ends() {
    struct Endless(Cursor<String>);
    impl std::io::Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.set_position(self.0.position() % self.0.get_ref().len() as u64);
            self.0.read(buffer)
        }
    }
    for text in [block(PUZZLE), format!("1\n{}", block(PUZZLE)), sheet(PUZZLE, ";") + ";;;;;;;;\n"]
    {
        let items = Reader::<Puzzle>::new(Endless(Cursor::new(text))).take(2_500);
        assert!(items.map(|(_, item)| item.unwrap().to_string()).all(|item| item == PUZZLE));
    }
}

#[test]
fn comments_alone_are_an_empty_list() {
    assert_reads("", &[]);
    assert_reads(format!("# {SOLUTION}: no puzzle with 16 clues\n\n"), &[]);
}
