//! Small pieces of wording.

use std::fmt::Display;

/// A count with its noun: `1 puzzle`, `2 puzzles`, `3 near misses`.
pub fn counted(count: impl Display, noun: &str) -> String {
    match count.to_string() {
        count if count == "1" => format!("1 {noun}"),
        count => format!("{count} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}

/// Text from a user or a file, made unable to end a `#` line or to steer a terminal.
pub fn on_one_line(text: impl Display) -> String {
    text.to_string().replace(char::is_control, "?")
}

/// A path as the answers have it.
pub fn path_text(path: impl AsRef<std::path::Path>) -> String {
    path.as_ref().display().to_string()
}
