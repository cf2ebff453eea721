//! `minclue hitting-sets`, end to end.

mod common;

use common::*;

/// The example in Max Neunhöffer's slides.
const SLIDES: &str =
    "1 2 6\n2 3 4 8\n1 7 8 9\n3 4 6 9\n4 6 10 12\n2 10 11 12\n5 7 8 9\n5 7 10 12\n1 3 4 5 11\n";

fn hitting_sets(options: &[&str], family: &str) -> Run {
    minclue(&[&["hitting-sets", "-"], options].concat(), family)
}

#[test]
fn the_example_of_the_slides_has_one_answer() {
    for engine in ["auto", "cliques", "disjoint"] {
        let run = hitting_sets(&["--size", "3", "--engine", engine], SLIDES).expect_code(0);
        assert_eq!(run.stdout, "2 4 7\n");
    }
    assert_eq!(hitting_sets(&["--size", "2"], SLIDES).expect_code(0).stdout, "");
}

#[test]
fn any_word_is_an_element() {
    let family = "# a comment\r\ngène #1 gène\r\n10\t9\r\n";
    let run = hitting_sets(&["--size", "2", "--at-most", "1 #1 10"], family).expect_code(0);
    assert_eq!(run.stdout, "9 #1\n9 gène\n10 gène\n");
}

#[test]
fn a_blank_line_is_the_empty_set_and_no_line_the_empty_family() {
    let run = hitting_sets(&["--size", "1"], "a\n\na b\n").expect_code(0);
    assert!(run.stdout.is_empty() && run.stderr.contains("line 2: a blank line"));
    assert_eq!(hitting_sets(&["--size", "0"], "").expect_code(0).stdout, "\n");
}

#[test]
fn every_notation_gives_the_same_answer() {
    let sets = || SLIDES.lines();
    let each = |open: &str, between: &str, close: &str| -> String {
        sets().map(|set| format!("{open}{}{close}", set.replace(' ', between))).collect()
    };
    let nested = format!("[{}]", each("[", ", ", "],").trim_end_matches(','));
    for family in [
        each("{", ",", "}\n"),
        each("{ ", ", ", " } #note\n\n"),
        each("{", " ", "} "),
        each("S = {", ", ", "};\n"),
        each("(", ", ", "),\n"),
        each("", ",", "\n"),
        each("", ";", ";;;\r\n") + ";;;;\r\n",
        each("\"", "\", \"", "\"\n"),
        each("", " ", "\r"),
        each("#note\n\n", "\t", " # remark\n"),
        format!("\n{SLIDES}\n \n"),
        format!("```text\n{SLIDES}\n```\n"),
        format!("sep=;\n{}", each("", ";", "\n")),
        format!("c a comment, with a comma\np hs 12 9\nc another\n{SLIDES}"),
        nested.replace(',', ",\n"),
        format!("{{\"counts\":{{\"3\":1}},\"sets\":{nested},\"disjoint\":[[99]]}}"),
        nested,
    ] {
        let run = hitting_sets(&["--size", "3"], &family).expect_code(0);
        assert_eq!((&run.stdout[..], &run.stderr[..]), ("2 4 7\n", ""), "\n{family}");
    }
}

#[test]
fn a_family_is_decoded_like_a_list_of_puzzles() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let run = |bytes: &[u8]| {
        std::fs::write(&file, bytes).unwrap();
        minclue(&["hitting-sets", "--size", "1", file.path().to_str().unwrap()], "")
    };
    let utf16 = "\u{feff}a é\r\né c\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    assert_eq!(run(&utf16.collect::<Vec<_>>()).stdout, "é\n");
    // One stored block, with the checksum and the length after it, and then padding.
    let text = b"a b\nb c\n";
    let header = b"\x1f\x8b\x08\0\0\0\0\0\0\x03\x01\x08\0\xf7\xff";
    let gzip = [&header[..], text, &crc32fast::hash(text).to_le_bytes(), b"\x08\0\0\0\0\0"];
    assert_eq!(run(&gzip.concat()).stdout, "b\n");
    assert_eq!(run(b"# tr\xe8s\nb # tr\xe8s\n").stdout, "b\n");
    assert!(run(b"\xe8 \xe9\n").expect_code(2).stderr.contains("line 1: a name is neither UTF-8"));
    assert!(run(b"").expect_code(0).stderr.contains("holds no sets"));
}

#[test]
fn the_output_of_sets_and_its_own_are_families() {
    let count = |options: &[&str]| {
        let sets = minclue(&[&["sets", "1234341221434321"], options].concat(), "").stdout;
        hitting_sets(&["--size", "4"], &sets).expect_code(0).items().len()
    };
    // They are the grid's puzzles with four clues.
    assert_eq!((count(&[]), count(&["--json"])), (12, 12));
    for json in [&[][..], &["--json"]] {
        let family = "x[1,2] \"New York\" #1\n(3,4) 'a,b'\n";
        let pairs = hitting_sets(&[&["--size", "2"], json].concat(), family).expect_code(0);
        let back = hitting_sets(&["--size", "2"], &pairs.stdout).expect_code(0);
        assert_eq!(back.stdout, "(3,4) \"a,b\"\n");
        let back = hitting_sets(&["--size", "3", "--minimal"], &pairs.stdout).expect_code(0);
        assert_eq!(back.stdout, "\"#1\" \"New York\" x[1,2]\n");
    }
}

#[test]
fn elements_that_may_not_be_meant_get_a_note() {
    for (family, note) in [
        ("1,2,3.0\n3,4,\n", r#""3.0" and "3" are different elements"#),
        ("1 2\n\u{ff12} 3\n", "\"2\" and \"\u{ff12}\" are different elements"),
        ("1 2\n3 NaN\n", r#"line 2: "NaN" is read as an element"#),
        ("A: 1 2\n", r#"line 1: "A:" is read as an element"#),
    ] {
        let run = hitting_sets(&["--size", "2"], family).expect_code(0);
        assert!(run.stderr.contains(note), "{}", run.stderr);
    }
    let long = "12345678901234567890 12345678901234567891 inf infinity -1 1";
    assert_eq!(hitting_sets(&["--size", "1"], long).stderr, "");
}

#[test]
fn a_pace_header_declares_the_elements() {
    assert_eq!(hitting_sets(&["--size", "2"], "p hs 3 1\n2\n").stdout, "1 2\n2 3\n");
    assert_eq!(hitting_sets(&["--size", "1"], "c d\nc p\n").stdout, "c\n");
}

#[test]
fn an_empty_set_is_named_as_the_reason() {
    let run = hitting_sets(&["--size", "1", "--json"], "{a}\n{}\n").expect_code(0);
    assert!(run.json()[0]["reason"].as_str().unwrap().contains("line 2: this is the empty set"));
}

/// Runs a shell command, in which `$0` is the program, with its address space capped.
#[cfg(target_os = "linux")]
fn capped(megabytes: usize, command: &str, file: &str) -> Run {
    let script = format!("ulimit -v {}; {command}", megabytes << 10);
    let mut shell = std::process::Command::new("sh");
    // Otherwise the allocator reserves much address space for each thread.
    shell.env("MALLOC_ARENA_MAX", "1").env("RAYON_NUM_THREADS", "2");
    shell.args(["-c", &script, PROGRAM, file]).output().unwrap().into()
}

#[cfg(target_os = "linux")]
#[test]
fn a_long_family_takes_little_memory() {
    // Every set holds 0 but for the last, which is also the largest.
    let pairs = (1..1000).flat_map(|low| (1000..1400).map(move |high| format!("0 {low} {high}\n")));
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, pairs.collect::<String>() + "a b c d\n").unwrap();
    let command = r#"exec "$0" hitting-sets --size 2 "$1""#;
    let run = capped(200, command, file.path().to_str().unwrap()).expect_code(0);
    assert_eq!(run.stdout, "0 a\n0 b\n0 c\n0 d\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_huge_answer_takes_little_memory() {
    let command = r#"seq -s ' ' 400 | "$0" hitting-sets --size 200 --limit 100000 | head -n 2"#;
    let run = capped(150, command, "");
    assert!(
        run.stdout.starts_with("# incomplete, stopped at the limit of 100000"),
        "{}",
        run.stderr
    );
    assert_eq!(run.items()[0].split(' ').count(), 200);
}

#[cfg(target_os = "linux")]
#[test]
fn endless_input_is_refused() {
    for (command, cause) in [
        (r#"yes a | tr '\n' ' ' | "$0" hitting-sets --size 1"#, "line 1: the line is longer than"),
        (r#"seq inf | "$0" hitting-sets --size 1"#, "line 2049: there are 2049 elements"),
        (r#"yes [ | "$0" hitting-sets --size 1"#, "nested deeper than"),
        (r#""$0" hitting-sets --size 1 /dev/zero"#, "binary data"),
        (r#""$0" check 1234341221434321 --sets /dev/zero"#, "binary data"),
        (r#""$0" sets 1234341221434321 --sets /dev/zero"#, "binary data"),
        (r#""$0" solve /dev/zero"#, "longer than the limit"),
    ] {
        let run = capped(200, command, "").expect_code(2);
        assert!(run.stderr.contains(cause), "{command}: {}", run.stderr);
    }
}

#[cfg(unix)]
#[test]
fn a_timeout_ends_the_wait_for_the_family() {
    let mut running =
        Running::start(&["hitting-sets", "--size", "1", "--timeout", "0.2", "--json"]);
    assert!(running.line().contains("\"complete\":false"));
    running.finish().expect_code(3);
}

#[test]
fn a_timeout_ends_an_answer_too_long_to_print() {
    let family: String = (0..2000).map(|element| format!("{element} ")).collect();
    let options = ["--size", "1000", "--timeout", "0.2", "--json", "--limit", "1000000000000"];
    assert_eq!(hitting_sets(&options, &family).expect_code(3).json()[0]["complete"], false);
}

#[test]
fn an_incomplete_list_says_so() {
    let run = hitting_sets(&["--size", "5", "--limit", "3", "--json"], SLIDES).expect_code(0);
    assert_eq!(run.json()[0]["complete"], false);
    let run = hitting_sets(&["--size", "3", "--timeout", "0"], SLIDES).expect_code(3);
    assert!(run.stdout.starts_with("# incomplete"));
}

#[test]
fn bad_usage_is_refused() {
    let wide: String = (0..3000).map(|element| format!("{element} ")).collect();
    for (options, family, cause) in [
        (&["--rules", "x"][..], "a", "--rules does not apply"),
        (&["--at-most", "1 z"], "a", "no set holds \"z\""),
        (&[], &wide, "3000 elements"),
        (&[], "a b, c", "line 1: commas separate some elements"),
        (&[], "{a,b}\n{a,b", "line 2: expected `}`"),
        (&[], "{a} b", "outside the brackets"),
        (&[], "{\"grid\":[1]}", "expected a key `sets`"),
        (&[], "p hs 3 2\n1 2\n", "line 1: the header announces 2 sets, but there are 1"),
        (&[], "p hs 3 1\n1 4\n", "line 2: expected an element from 1 to 3"),
        (&[], "p cnf 3 1\n1 2 0\n", "`p cnf` file"),
    ] {
        let run = hitting_sets(&[&["--size", "1"], options].concat(), family).expect_code(2);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}
