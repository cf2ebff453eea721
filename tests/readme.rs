//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! A line that starts with `$ ` is a shell command; the lines below it are its standard output
//! and standard error. An expected line `...` stands for any lines, and `[..]` for any text
//! within a line. The commands of one page share an empty working folder.
#![cfg(unix)]

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Example {
    command: String,
    expected: Vec<String>,
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| !line.starts_with("```")) {
            match (line.strip_prefix("$ "), examples.last_mut()) {
                (Some(command), _) => {
                    examples.push(Example { command: command.into(), expected: Vec::new() })
                }
                (None, Some(last)) if last.command.ends_with(['\\', '|']) => {
                    last.command.extend(["\n", line])
                }
                (None, Some(last)) => last.expected.push(line.trim_end().into()),
                (None, None) => panic!("output without a command: {line}"),
            }
        }
    }
    examples
}

fn line_matches(expected: &str, line: &str) -> bool {
    let Some((start, rest)) = expected.split_once("[..]") else { return expected == line };
    let Some(line) = line.strip_prefix(start) else { return false };
    (0..=line.len()).filter_map(|skipped| line.get(skipped..)).any(|line| line_matches(rest, line))
}

fn lines_match(expected: &[String], lines: &[&str]) -> bool {
    match expected.split_first() {
        None => lines.is_empty(),
        Some((first, rest)) if first == "..." => {
            (0..=lines.len()).any(|skipped| lines_match(rest, &lines[skipped..]))
        }
        Some((first, rest)) => {
            lines.first().is_some_and(|line| line_matches(first, line))
                && lines_match(rest, &lines[1..])
        }
    }
}

fn run(command: &str, folder: &Path) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_minclue")).parent().unwrap().to_owned();
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&inherited))).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1\n{command}")]).env("PATH", path).current_dir(folder);
    String::from_utf8(shell.stdin(Stdio::null()).output().unwrap().stdout).unwrap()
}

/// Checks the examples of a page, and gives their number.
fn check(page: &Path) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let examples = examples(&fs::read_to_string(page).unwrap());
    for Example { command, expected } in &examples {
        let output = run(command, folder.path());
        let lines: Vec<&str> = output.lines().map(str::trim_end).collect();
        assert!(lines_match(expected, &lines), "{}: `{command}` printed\n{output}", page.display());
    }
    examples.len()
}

#[test]
fn the_examples_print_what_they_show() {
    let pages = [Path::new(ROOT).to_owned(), Path::new(ROOT).join("docs")]
        .map(|folder| fs::read_dir(folder).unwrap());
    let pages = pages.into_iter().flatten().map(|entry| entry.unwrap().path());
    let count: usize = pages
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"))
        .map(|page| check(&page))
        .sum();
    assert!(count > 0);
}

#[test]
fn wildcards_match_no_more_than_they_say() {
    let expected = ["a [..] s", "...", "end"].map(String::from);
    assert!(lines_match(&expected, &["a 0.5 s", "b", "c", "end"]));
    assert!(lines_match(&expected, &["a 2 s", "end"]));
    assert!(!lines_match(&expected, &["a 2 ms", "end"]));
    assert!(!lines_match(&expected, &["a 2 s", "end", "more"]));
}
