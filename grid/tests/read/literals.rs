//! JSON, and lists and records in source code.

use minclue_grid::Pattern;
use minclue_grid::read::{MAX_LINE_BYTES, MAX_NESTING};

use super::*;

/// `template` with `@` the puzzle, `&` its solution, `%` another puzzle and `$` the puzzle's rows.
fn filled(template: &str) -> String {
    let nested = format!("[[{}]]", rows(PUZZLE, ",").join("],[")).replace('.', "null");
    let other = PUZZLE.replace('8', ".");
    template.replace('@', PUZZLE).replace('&', SOLUTION).replace('%', &other).replace('$', &nested)
}

#[test]
fn keys_choose_what_is_read_on_one_line_or_many() {
    for (template, items) in [
        (r#"{"puzzle":"@","solution":"&"}"#, "@"),
        (r#"{"solution":"&","id":7,"board":$}"#, "@"),
        (r#"{"grid":"&","start":$}"#, "@"),
        (r#"{"id":"1234567890123456","a":"&","b":"@","t":0.12345678901234}"#, "@"),
        (r#"{"newboard":{"grids":[{"value":$,"solution":"&"}],"results":1}}"#, "@"),
        (r#"{"puzzle":"@","reached":"%","used":["ns"]}"#, "@"),
        (r#"{"puzzle":"@","rating":null,"hardest":"x-wing","minimal":true}"#, "@"),
        (r#"{"grid":"&","grids":1000000,"puzzles":["@","%"],"complete":true}"#, "@ %"),
        (r#"{"grid":"&","puzzles":[]}"#, "&"),
        (r#"{"puzzles":null,"grid":"&","error":"cut short"}"#, "&"),
        (r#"{"grid":"&","puzzle":"@","puzzles":[]}"#, "@"),
        (r#"{"pattern":"@","reason":"%","puzzles":[]}"#, ""),
        (r#"{"puzzle":null,"complete":false}"#, ""),
        (r#"{"puzzle":"%","puzzles":["@"]}"#, "@"),
        (r#"{"input":"%","canonical":"@"}"#, "@"),
        (r#"{"grid":"&","sets":[[0,1,2,3],[1,2,3,4],[2,3,4,1],[1,2,4,3]]}"#, "&"),
        (r#"{"solution":"&"}"#, "&"),
        (r#"{"easy":["@"],"hard":["%"]}"#, "@ %"),
        (r#"{"puzzle":{"0":"@","1":"%"},"solution":{"0":"&","1":"&"}}"#, "@ %"),
        (r#"[{"puzzle":"@"},{"puzzle":"%"}]"#, "@ %"),
        (r#"["@","%","&"]"#, "@ % &"),
        (r#"[["@","&"],["&","%"]]"#, "@ %"),
        ("[$,$]", "@ @"),
        ("{'Puzzle': '@', 'seen': True,}", "@"),
        ("const data = {puzzle: \"@\", solution: \"&\"};", "@"),
    ] {
        let (text, items) = (filled(template), filled(items));
        let items: Vec<_> = items.split_whitespace().collect();
        let indented = text.replace(',', ",\n  ").replace('[', "[\n  ").replace('{', "{\n  ");
        for text in [&text, &indented] {
            assert_eq!(read(text), items, "\n{text}");
            assert_eq!(read(format!("{text}\n").repeat(2)), items.repeat(2), "\n{text}");
        }
    }
}

#[test]
fn a_string_may_hold_any_layout() {
    for item in [block(PUZZLE), boxed(PUZZLE, "---+---+---"), PUZZLE.replace('.', " ")] {
        assert_eq!(read(format!("{{\"solution\":\"{SOLUTION}\",\"text\":{item:?}}}")), [PUZZLE]);
    }
    assert_eq!(read(format!("boards = [\"\"\"\n{}\"\"\"]", block(PUZZLE))), [PUZZLE]);
}

#[test]
fn a_pattern_is_read_from_its_own_key() {
    let marks = PUZZLE.replace(char::is_numeric, "*");
    let text = filled(r#"{"puzzles":["%"],"pattern":"?"}"#).replace('?', &marks);
    assert_eq!(read_as::<Pattern>(text), [marks]);
}

#[test]
fn damage_is_named_and_the_next_record_is_read() {
    for (template, cause) in [
        (r#"{"puzzle":null,"solution":"&"}"#, "beside this solution"),
        (r#"{"puzzle":"n/a","grid":"&"}"#, "beside this solution"),
        (r#"{"puzzle":"@.","solution":"&"}"#, "found 82 cells"),
        (r#"{"start":"@.","grid":"&"}"#, "found 82 cells"),
        (r#"{"puzzle":"n/a"}"#, "no board"),
        (r#"{"solution":"&","puzzle":"...8"#, "not closed"),
        (r#"{"solution":"&","#, "not closed"),
        (r#"{"board":[[1,0,0,0],[0,0,2,0],[0,3,0,0]]}"#, "found 3 rows"),
        (r#"{"board":[[1,0,0,0],[0,0,2,0],[0,3,0],[0,0,0,4]]}"#, "found 3 cells"),
    ] {
        let results = read(filled(&format!("@\n{template}\n{{\"puzzle\":\"@\"}}")));
        assert!(
            matches!(&results[..], [_, error, last] if error.starts_with("line 2") && error.contains(cause) && last == PUZZLE),
            "\n{template}\n{results:#?}"
        );
    }
    assert!(read(r#"{"name":"Monday"}"#).concat().contains("no grid"));
}

#[test]
fn a_list_cut_short_keeps_its_whole_items() {
    let results = read(filled("[\n\"@\",\n\"@\",\n"));
    assert_eq!(results, [PUZZLE, PUZZLE, "line 3: a bracket or quote from line 1 is not closed"]);
}

#[test]
fn a_literal_may_be_longer_than_a_line_may() {
    let count = 2 * MAX_LINE_BYTES / PUZZLE.len();
    let list = |item: &str| vec![filled(item); count].join(",");
    let are_puzzles = |text: String, count| read(text) == vec![PUZZLE; count];
    assert!(are_puzzles(
        format!(r#"{{"grid":"{SOLUTION}","puzzles":[{}],"x":["{SOLUTION}"]}}"#, list("\"@\"")),
        count
    ));
    assert!(are_puzzles(
        format!(r#"{{"data":[{}]}}"#, list(r#"{"puzzle":"@","solution":"&"}"#)),
        count
    ));
    assert!(are_puzzles(format!(r#"{{"puzzle":"{PUZZLE}","all":[{}]}}"#, list("\"&\"")), 1));
    assert!(are_puzzles(format!(r#"{{"solutions":[{}],"puzzle":"{PUZZLE}"}}"#, list("\"&\"")), 1));
}

#[test]
fn endless_literals_are_streamed_or_refused() {
    use std::io::{Read, repeat};
    let first = |start: &'static [u8], byte| {
        Reader::<Puzzle>::new(start.chain(repeat(byte))).next().unwrap().1.unwrap_err().to_string()
    };
    assert!(first(b"", b'[').contains(&format!("limit of {MAX_NESTING}")));
    assert!(first(b"{\"", b'a').contains("longer than the limit"));
    let list = Cursor::new(filled("[") + &filled("\"@\",").repeat(20_000));
    let items = Reader::<Puzzle>::new(list.chain(repeat(b' '))).take(10_000);
    assert!(items.map(|(_, item)| item.unwrap().to_string()).all(|item| item == PUZZLE));
}
