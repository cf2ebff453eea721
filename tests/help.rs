//! The habits of the command line: help with examples, version, completions and manual pages.

mod common;

use std::fs;

use common::minclue;

/// Every command and subcommand, as the words after `minclue`, with its help.
fn commands(path: Vec<String>) -> Vec<(Vec<String>, String)> {
    let words: Vec<&str> = path.iter().map(String::as_str).chain(["--help"]).collect();
    let help = minclue(&words, "").expect_code(0).stdout;
    let listed = help
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    let below = names
        .filter(|&name| name != "help")
        .flat_map(|name| commands([&path[..], &[name.into()]].concat()));
    below.chain([(path.clone(), help.clone())]).collect()
}

#[test]
fn every_command_has_an_example_that_uses_only_its_own_options() {
    let commands = commands(Vec::new());
    assert!(commands.iter().any(|(path, _)| path == &["show"]));
    for (path, help) in commands {
        let call = format!("minclue {}", path.join(" "));
        let (options, examples) =
            help.split_once("\nExample").unwrap_or_else(|| panic!("`{call}` has no example"));
        let uses: Vec<_> = examples
            .split(['\n', '|'])
            .filter(|command| command.trim_start().starts_with(&call))
            .collect();
        assert!(!uses.is_empty(), "the examples of `{call}` do not use it");
        let is_group = options.contains("\nCommands:");
        for flag in
            uses.iter().flat_map(|command| command.split(' ')).filter(|word| word.starts_with("--"))
        {
            assert!(is_group || options.contains(flag), "`{call}` has no {flag}");
        }
    }
}

#[test]
fn the_version_is_the_package_s() {
    let run = minclue(&["--version"], "").expect_code(0);
    assert_eq!(run.stdout, concat!("minclue ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn completions_know_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = minclue(&["completions", shell], "").expect_code(0).stdout;
        assert!(script.contains("solve") && script.contains("keep-going"), "{shell}");
    }
}

#[test]
fn every_command_has_a_manual_page() {
    assert!(minclue(&["man"], "").expect_code(0).stdout.contains(".TH minclue 1"));
    let folder = tempfile::tempdir().unwrap();
    minclue(&["man", "--out", folder.path().to_str().unwrap()], "").expect_code(0);
    for (path, _) in commands(vec![]) {
        let name = [&["minclue".into()], &path[..]].concat().join("-") + ".1";
        let page = fs::read_to_string(folder.path().join(&name)).expect(&name);
        assert!(page.contains(".SH EXAMPLES") && page.contains("EXIT STATUS"), "{name}");
    }
}
