//! Boards as people and programs save them: beside their solutions, with labels, in frames.

use minclue_grid::Pattern;
use rand::Rng;
use rand::seq::IndexedRandom;

use super::fuzz::{random_puzzle, seeded_rounds};
use super::spellings::gzip;
use super::*;

/// The game ID of Simon Tatham's Solo.
fn game_id(item: &str) -> String {
    let mut code = String::new();
    for run in item.as_bytes().chunk_by(|left, right| (*left == b'.') == (*right == b'.')) {
        match run[0] {
            b'.' => code.extend(run.chunks(26).map(|run| char::from(b'a' - 1 + run.len() as u8))),
            _ => {
                code += &run
                    .iter()
                    .map(|&digit| char::from(digit).to_string())
                    .collect::<Vec<_>>()
                    .join("_")
            }
        }
    }
    format!("3x3:{code}")
}

/// The rows, each put in `template` for `@`, with `%` and `$` its number from 1 and from 0, and `&`
/// its letter.
fn each_row(item: &str, between: &str, template: &str) -> String {
    let row = |(index, row): (u8, String)| {
        let numbered =
            template.replace('%', &(index + 1).to_string()).replace('$', &index.to_string());
        numbered.replace('&', &char::from(b'A' + index).to_string()).replace('@', &row) + "\n"
    };
    (0..).zip(rows(item, between)).map(row).collect()
}

fn nested(item: &str, blank: &str, between: &str) -> String {
    format!("[[{}]]", rows(item, ", ").join(&format!("],{between}["))).replace('.', blank)
}

/// A frame whose rows are made by `template` from their three boxes.
fn framed(item: &str, between: &str, template: &str) -> String {
    let row = |row: &String| {
        let boxed = |at: usize| rows(&row[at..at + 3].repeat(3), between).remove(0);
        template.replace('A', &boxed(0)).replace('B', &boxed(3)).replace('C', &boxed(6)) + "\n"
    };
    let bands: Vec<String> =
        rows(item, "").chunks(3).map(|band| band.iter().map(row).collect()).collect();
    bands.join("+-------+-------+-------+\n")
}

fn one_line_spellings(puzzle: &str) -> Vec<String> {
    let zeros = puzzle.replace('.', "0");
    let mut spellings = vec![
        puzzle.into(),
        game_id(puzzle),
        nested(puzzle, "0", " "),
        nested(puzzle, "None", ""),
        format!("\"{}\"", nested(puzzle, "0", " ")),
        format!("\"{}\"", puzzle.replace('.', " ")),
        format!("[{}]", rows(&zeros, ", ").join(", ")),
        format!(":0000:x:{}:::", puzzle.replace('7', "+7")),
        rows(&zeros, " ").join(" "),
        rows(puzzle, ",").join(",").replace('.', ""),
        rows(puzzle, "").join("."),
        format!("['{}']", rows(puzzle, "").join("', '")),
    ];
    spellings.extend([" ", "/", "|", ","].map(|between| rows(puzzle, "").join(between)));
    spellings
}

fn drawings(puzzle: &str) -> Vec<String> {
    let zeros = puzzle.replace('.', "0");
    let spaces = puzzle.replace('.', " ");
    let emptied = |text: String| text.replace('.', "");
    let with_last =
        |item: &str, between, remark| format!("{}{remark}", rows(item, between).join("\n"));
    let mut drawings = vec![
        format!("    1 2 3 4 5 6 7 8 9\n{}", each_row(puzzle, " ", "& | @")),
        format!("  A B C D E F G H I\n{}", each_row(&zeros, " ", "% @")),
        format!("  1 2 3 4 5 6 7 8 9\n{}  1 2 3 4 5 6 7 8 9", each_row(puzzle, " ", "% | @ | %")),
        format!(",0,1,2,3,4,5,6,7,8\n{}", each_row(&zeros, ",", "$,@")),
        format!(",0,1,2,3,4,5,6,7,8\n{}", emptied(each_row(puzzle, ",", "$,@"))),
        format!(";1;2;3;4;5;6;7;8;9\n{}", emptied(each_row(puzzle, ";", "&;@"))),
        format!("0,1,2,3,4,5,6,7,8\n{}", each_row(&zeros, ",", "@")),
        format!("   0 1 2 3 4 5 6 7 8\n{}", each_row(puzzle, "  ", "$  @").replace('.', "NaN")),
        format!(
            "   [,1] [,2] [,3] [,4] [,5] [,6] [,7] [,8] [,9]\n{}",
            each_row(&zeros, "  ", "[%,] @")
        ),
        format!(
            "S = 3;\nstart = [|\n{}];",
            each_row(&puzzle.replace('.', "_"), ", ", "  @ |").trim_end()
        ),
        format!("board = {}", nested(puzzle, "0", "\n  ")),
        format!("array({}, dtype=int8)", nested(puzzle, "0", "\n  ")),
        format!("int grid[9][9] = {{\n{}}};", each_row(&zeros, ",", "  {@}, // row %")),
        format!("[{}]", each_row(&zeros, ". ", " [@.]").trim()),
        format!("g = [{}];", rows(&zeros, " ").join(";\n  ")),
        format!("board:\n{}", each_row(&zeros, ", ", "  - [@]")),
        format!(
            "<table>\n{}</table>",
            emptied(each_row(puzzle, "</td><td>", "<tr><td>@</td></tr>"))
        ),
        emptied(each_row(puzzle, " ^ ", "@ \\\\ \\hline").replace('^', "&")),
        each_row(&spaces, "|", "|@|."),
        each_row(&spaces, "][", "[@]"),
        format!(",0,1,2,3,4,5,6,7,8\n\n{}", each_row(&zeros, ",", "$,@")),
        format!(",0,1,2,3,4,5,6,7,8,\n{}", each_row(&zeros, ",", "$,@,")),
        format!("cells = [{}]", rows(&zeros, ", ").join(",\n")),
        format!("x = [{}]", rows(&zeros, ", ").join(",\n")),
        format!("problem(1, {}).", nested(puzzle, "_", "\n")),
        each_row(puzzle, "', '", "['@']"),
        framed(&spaces, " ", "| A | B | C |"),
        framed(&spaces, "", "|A|B|C|"),
        framed(&spaces, "  ", "| A | B | C |"),
        framed(&spaces, " ", "A | B | C"),
        with_last(puzzle, " ", "   ED=2.3/1.2/1.2"),
        with_last(puzzle, " ", "  2.3"),
        with_last(&zeros, "", " hard"),
        rows(puzzle, "\n").join("\n"),
    ];
    for template in
        ["Row %: @", "r% @", "%: @", "%) @", "%. @", "@  this is a row", "@ <- row %", "> @"]
    {
        drawings.extend([each_row(puzzle, " ", template), each_row(&zeros, "", template)]);
    }
    drawings
}

#[test]
fn a_puzzle_beside_its_solution_is_the_puzzle() {
    for mut rng in seeded_rounds().take(100) {
        let puzzle = random_puzzle(&mut rng);
        if puzzle.matches(char::is_numeric).count() < 17 {
            continue;
        }
        for spelling in one_line_spellings(&puzzle) {
            for template in ["@", "@,&", "&,@", "name;@;&;hard", "@\t&"] {
                let line = template.replace('@', &spelling).replace('&', SOLUTION);
                // A field for each cell needs the same delimiter after its last one.
                if spelling.contains(",,") && template.contains([';', '\t']) {
                    assert_ne!(read(&line), [SOLUTION], "\n{line}");
                } else {
                    assert_eq!(read(&line), [&puzzle[..]], "\n{line}");
                }
            }
        }
    }
}

#[test]
fn a_damaged_puzzle_beside_its_solution_is_never_the_solution() {
    for mut rng in seeded_rounds() {
        let mut spelling = one_line_spellings(PUZZLE).choose(&mut rng).unwrap().clone();
        let at = rng.random_range(0..spelling.len());
        spelling
            .replace_range(at..=at, ["", "77", "q", " ", ",", "?", "/"].choose(&mut rng).unwrap());
        let line = ["@,&", "& @", "@ &"]
            .choose(&mut rng)
            .unwrap()
            .replace('@', &spelling)
            .replace('&', SOLUTION);
        let results = read(format!("{PUZZLE}\n{line}\n"));
        assert!(results.len() > 1 && !results.contains(&SOLUTION.into()), "\n{line}\n{results:?}");
    }
}

/// `template` for each clue of the puzzle, with `R`, `C` and `D` its row, column and digit.
fn listed(template: &str) -> String {
    let clue = |(at, digit): (usize, char)| {
        let place = template.replace('R', &(at / 9 + 1).to_string());
        place.replace('C', &(at % 9 + 1).to_string()).replace('D', &digit.to_string())
    };
    PUZZLE.char_indices().filter(|&(_, cell)| cell != '.').map(clue).collect()
}

/// Spellings that are not read.
fn strange_spellings() -> Vec<String> {
    vec![
        listed("rRcC=D "),
        listed("RCD "),
        format!("{{{}}}", listed("\"rRcC\":D,")),
        PUZZLE.replace('.', "#"),
        listed("(R,C,D) "),
        game_id(PUZZLE)[4..].into(),
        PUZZLE.replace('.', "o"),
        rows(PUZZLE, "").join(" and then "),
        format!("[{}]", listed("{\"r\":R,\"c\":C,\"v\":D},")),
    ]
}

#[test]
fn a_strange_spelling_is_refused_and_not_skipped() {
    let collapsed =
        PUZZLE.split('.').filter(|digits| !digits.is_empty()).collect::<Vec<_>>().join(" ");
    let beside =
        strange_spellings().into_iter().chain([collapsed]).map(|text| format!("{text} {SOLUTION}"));
    let drawn = [
        each_row(PUZZLE, "", "@ has 123456 and 789012"),
        each_row(&PUZZLE.replace('.', "o"), "", "@"),
        each_row(&PUZZLE.replace('.', "0"), "", "row @\nis a row"),
        listed("rRcC=D\n"),
        listed("given(R,C,D).\n"),
        nested(PUZZLE, "'?'", "\n"),
        block(&PUZZLE.replace(['3', '8'], "H").replace(char::is_numeric, "A")),
        each_row(PUZZLE, "</td>\n<td>", "<tr>\n<td>@</td>\n</tr>"),
    ];
    for text in strange_spellings().into_iter().chain(beside).chain(drawn) {
        let results = read(format!("{PUZZLE}\n{}\n{}", text.trim_end(), block(PUZZLE)));
        let is_sound = |result: &String| result == PUZZLE || is_error(result);
        assert!(results.iter().any(|result| is_error(result)), "\n{text}\n{results:?}");
        assert!(results.iter().all(is_sound), "\n{text}\n{results:?}");
    }
}

#[test]
fn drawings_with_labels_and_remarks_are_read() {
    let with_empty_rows = format!(".........{}.........", &PUZZLE[9..72]);
    let counting = format!("123456789{}", &PUZZLE[9..]);
    let random = seeded_rounds().take(30).map(|mut rng| random_puzzle(&mut rng));
    for puzzle in [PUZZLE.into(), with_empty_rows, counting].into_iter().chain(random) {
        for drawing in drawings(&puzzle) {
            let drawing = drawing.trim_end_matches('\n');
            assert_eq!(read(drawing), [&puzzle[..]], "\n{drawing}");
            let among = format!("{PUZZLE}\nMonday\n{drawing}\n\nPuzzle 2\n{drawing}\n{PUZZLE}");
            assert_eq!(read(&among), [PUZZLE, &puzzle, &puzzle, PUZZLE], "\n{among}");
        }
    }
}

#[test]
fn a_drawing_with_a_line_lost_is_never_skipped_or_misread() {
    // The numbers of the columns alone cannot be told from a row.
    let is_fair = |drawing: &&String| !drawing.starts_with("0,1,2");
    for drawing in drawings(PUZZLE).iter().filter(is_fair) {
        let lines: Vec<_> = drawing.lines().collect();
        for lost in 0..lines.len() {
            let text = [&lines[..lost], &lines[lost + 1..]].concat().join("\n");
            let results = read(format!("{SOLUTION}\n{text}\n"));
            let is_sound = |result: &String| result == PUZZLE || is_error(result);
            assert!(
                results.len() > 1 && results[1..].iter().all(is_sound),
                "\n{text}\n{results:?}"
            );
        }
    }
}

#[test]
fn titles_with_numbers_are_not_rows() {
    for title in ["Puzzle 123456789", "Grid 1234", "000123456 easy", "Seed 123456789\nId 987654321"]
    {
        for between in ["", "\n"] {
            let text = format!("{title}\n{between}{}{between}", block(PUZZLE));
            assert_eq!(read(text.repeat(9)), [PUZZLE; 9], "{title}");
            assert_eq!(read(format!("{title}\n{PUZZLE}\n").repeat(9)), [PUZZLE; 9], "{title}");
        }
    }
    let short = format!("Puzzle 123456789\n{}", &block(PUZZLE)[10..]);
    assert!(read(short).concat().contains("found 8 rows"));
}

#[test]
fn what_stands_beside_a_grid_need_not_be_a_puzzle() {
    for remark in [
        "1 648 12.5 2026-12-20",
        "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08",
        "band 299",
    ] {
        assert_eq!(read(format!("{SOLUTION} {remark}")), [SOLUTION]);
    }
    let path = "r1c4=7 r2c5<>3 112 113 114 ".repeat(40);
    assert_eq!(read(format!("{PUZZLE} {path}")), [PUZZLE]);
}

#[test]
fn a_table_may_have_a_column_for_each_cell() {
    let header: Vec<_> = (0..81).map(|cell| format!("c{cell}")).collect();
    let row = rows(&PUZZLE.replace('.', "0"), ",").join(",");
    assert_eq!(read(format!("id,{},level\n1,{row},3\n2,{row},4\n", header.join(","))), [PUZZLE; 2]);
}

#[test]
fn a_solution_in_another_field_gives_way_to_the_puzzle() {
    let (puzzle, solution) = (nested(PUZZLE, "0", " "), nested(SOLUTION, "0", " "));
    for text in [
        format!("grid,start\n{SOLUTION},{PUZZLE}"),
        format!("id,board,solution\n1,\"{puzzle}\",\"{solution}\""),
        format!("https://example.org/?s={SOLUTION}&p={PUZZLE}&level=3"),
    ] {
        assert_eq!(read(&text), [PUZZLE], "\n{text}");
    }
}

#[test]
fn small_boards_and_patterns_take_the_same_spellings() {
    let small = "1.....2..3.....4";
    for text in [
        "1... ..2. .3.. ...4 1243342143122134".into(),
        "2x2:1e2b3e4,1243342143122134".into(),
        "| 1   |     |\n|     | 2   |\n|   3 |     |\n|     |   4 |".into(),
        each_row(small, " ", "Row %: @"),
        each_row(small, " ", "& @"),
        nested(small, "null", ""),
    ] {
        assert_eq!(read(&text), [small], "\n{text}");
    }
    let marks = PUZZLE.replace(char::is_numeric, "*");
    for text in [each_row(&marks, " ", "Row %: @"), game_id(PUZZLE), nested(PUZZLE, "0", "\n")] {
        assert_eq!(read_as::<Pattern>(&text), [&marks[..]], "\n{text}");
    }
}

#[test]
fn candidates_and_large_boards_are_refused_by_name() {
    let marks = |cell: char| {
        if cell == '.' {
            "1.3..6..9".into()
        } else {
            "123456789".replace(|digit| digit != cell, ".")
        }
    };
    let pencil: String = PUZZLE.chars().map(marks).collect();
    let lists = rows(PUZZLE, " ").join("\n").replace('.', "1369");
    let hex = "..A.3..F.1....C.\n";
    for (text, cause) in [
        (lists.clone(), "candidates"),
        (lists.replace('8', "u8"), "candidates"),
        (lists.replace('\n', " "), "candidates"),
        (lists.replace(' ', ","), "candidates"),
        (framed(PUZZLE, "  ", "| A | B | C |").replace('.', "27"), "candidates"),
        (pencil.clone(), "candidates"),
        (
            pencil
                .as_bytes()
                .chunks(81)
                .collect::<Vec<_>>()
                .join(&b'\n')
                .escape_ascii()
                .to_string()
                .replace("\\n", "\n"),
            "candidates",
        ),
        (hex.repeat(16), "16x16"),
        (hex.trim_end().repeat(16), "16x16"),
        ("0 0 12 0 3 0 0 16 0 1 0 0 0 0 10 0\n".repeat(16), "16x16"),
        (",,12,,3,,,,,1,,,,,,\n".repeat(16), "16x16"),
        (format!("[{}]", "[0,0,12,0,3,0,0,16,0,1,0,0,0,0,10,0],".repeat(16)), "16x16"),
        ("4x4:a12b3_16z".into(), "16x16"),
        (game_id(PUZZLE).replace("3x3", "9j"), "jigsaw"),
    ] {
        let results = read(&text);
        assert!(
            !results.is_empty() && results.iter().all(|result| result.contains(cause)),
            "\n{text}\n{results:?}"
        );
    }
}

#[test]
fn gzip_may_be_padded_and_bzip2_is_known_at_any_block_size() {
    let member = gzip(format!("{PUZZLE}\n").as_bytes());
    assert_eq!(read([&member[..], &[0; 20_000]].concat().repeat(2)), [PUZZLE; 2]);
    assert!(read([&member[..], b"\0\0more than padding"].concat())[1].contains("cannot read"));
    for size in 1..=9 {
        assert!(read(format!("BZh{size}1AY&SY")).concat().contains("bzip2 -dc"));
    }
}

#[test]
fn no_damage_to_any_spelling_panics() {
    let texts = [drawings(PUZZLE), one_line_spellings(PUZZLE), strange_spellings()].concat();
    for mut rng in seeded_rounds() {
        let mut bytes =
            texts.choose_multiple(&mut rng, 2).cloned().collect::<Vec<_>>().join("\n").into_bytes();
        fuzz::scramble(&mut bytes, &mut rng);
        fuzz::assert_survives(bytes);
    }
}
