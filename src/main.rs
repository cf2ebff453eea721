//! The `minclue` command.

fn main() -> std::process::ExitCode {
    minclue::run(std::env::args_os()).into()
}
