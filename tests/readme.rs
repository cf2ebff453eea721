//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! A line that starts with `$ ` is a shell command; the lines below it are its standard output
//! and standard error. An expected line `...` stands for any lines, and `[..]` for any text
//! within a line. The commands of one page share an empty working folder. The `sh` blocks only
//! have to succeed, and those marked `sh no-run` are left out.
#![cfg(unix)]

use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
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

fn run(command: &str, folder: &Path) -> Output {
    let program = env::var_os("MINCLUE").unwrap_or(env!("CARGO_BIN_EXE_minclue").into());
    let binaries = Path::new(&program).parent().unwrap().to_owned();
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&inherited))).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1\n{command}")]).env("PATH", path).current_dir(folder);
    shell.stdin(Stdio::null()).output().unwrap()
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let folders = ["", "docs"].map(|folder| fs::read_dir(Path::new(ROOT).join(folder)).unwrap());
    let files = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    files.filter(|file| file.extension().is_some_and(|extension| extension == "md"))
}

/// Checks the examples of a page, and gives their number.
fn check(page: &Path) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let examples = examples(&fs::read_to_string(page).unwrap());
    for Example { command, expected } in &examples {
        let output = String::from_utf8(run(command, folder.path()).stdout).unwrap();
        let lines: Vec<&str> = output.lines().map(str::trim_end).collect();
        assert!(lines_match(expected, &lines), "{}: `{command}` printed\n{output}", page.display());
    }
    examples.len()
}

#[test]
fn the_examples_print_what_they_show() {
    assert!(pages().map(|page| check(&page)).sum::<usize>() > 0);
}

#[test]
#[ignore = "these are real searches: run it with MINCLUE set to a release build"]
fn the_sh_blocks_succeed() {
    let mut count = 0;
    for page in pages() {
        for block in fs::read_to_string(&page).unwrap().split("```sh\n").skip(1) {
            let (folder, (block, _)) =
                (tempfile::tempdir().unwrap(), block.split_once("```").unwrap());
            for input in
                fs::read_dir(Path::new(ROOT).join("tests/manual")).unwrap().map(Result::unwrap)
            {
                fs::copy(input.path(), folder.path().join(input.file_name())).unwrap();
            }
            symlink(Path::new(ROOT).join("examples"), folder.path().join("examples")).unwrap();
            let Output { status, stdout, .. } = run(&format!("set -e\n{block}"), folder.path());
            assert!(
                status.success(),
                "{}:\n{block}{}",
                page.display(),
                String::from_utf8_lossy(&stdout)
            );
            count += 1;
        }
    }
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
