//! `minclue compat`: takes the command lines of the 2006 `checker`, `unavoid` and `solver`.

use std::ffi::OsString;

use clap::Parser;

use super::*;

/// The largest sets that `unavoid -uquick` lists.
const QUICK_SIZE: &str = "10";

/// Run a command line of the 2006 checker, unavoid or solver
///
/// The equivalent minclue command is shown, then run. Options of minclue, such as --json, go before
/// the old arguments.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue compat checker grid.txt 16 -pseudos -stats")]
pub struct Args {
    /// The old program
    program: Program,
    /// Its arguments
    #[arg(value_name = "ARGS", trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Program {
    #[value(aliases = ["checker64", "checker128", "checker192", "checker256", "checker320"])]
    Checker,
    Unavoid,
    Solver,
}

impl Program {
    fn usage(self) -> &'static str {
        match self {
            Self::Checker => {
                "checker <gridfile> <n> [-pseudos] [-solve <percentage>] [-firstclues <m>] \
                 [-uquick] [-random] [-unav <file>] [-x] [-dg] [-stats]"
            }
            Self::Unavoid => "unavoid <gridfile> [-p] [-mcn] [-uquick] [-unav <file>] [-x] [-dg]",
            Self::Solver => "solver <file> [-count] [-all] [-x] [-dg]",
        }
    }

    fn misuse(self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("{cause}\nusage: minclue compat {}", self.usage()))
    }
}

/// An old command line in our words.
#[derive(Default)]
struct Translation {
    options: Vec<OsString>,
    positionals: Vec<OsString>,
    variant: Option<Variant>,
    /// The old flags met so far.
    flags: Vec<String>,
    notes: Vec<String>,
}

#[derive(Parser)]
#[command(name = "minclue", no_binary_name = true)]
struct Translated {
    #[command(subcommand)]
    command: Command,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let mut translation = Translation::default();
    let mut arguments = args.arguments.iter();
    while let Some(argument) = arguments.next() {
        match argument.to_str().filter(|word| word.len() > 1 && word.starts_with('-')) {
            Some(flag) => translation.add_flag(args.program, flag, &mut arguments)?,
            None => translation.positionals.push(argument.clone()),
        }
    }
    let words = translation.words(args.program)?;
    let parsed = Translated::try_parse_from(&words).map_err(|error| {
        let message = error.to_string();
        args.program
            .misuse(message.lines().next().unwrap_or_default().trim_start_matches("error: "))
    })?;
    let variant = translation.variant.unwrap_or(context.rules);
    translation.notes.iter().for_each(|note| context.control.note(note));
    let rules =
        if variant == Variant::Classic { String::new() } else { format!(" --rules {variant}") };
    let shown: Vec<String> = words.iter().map(quoted).collect();
    context.control.note(format!("this is: minclue {}{rules}", shown.join(" ")));
    let mut context = context.clone();
    context.rules = variant;
    parsed.command.run(&context)
}

impl Translation {
    fn add_flag(
        &mut self,
        program: Program,
        flag: &str,
        rest: &mut std::slice::Iter<OsString>,
    ) -> Result<()> {
        use Program::{Checker, Solver, Unavoid};
        let mut value =
            || rest.next().ok_or_else(|| program.misuse(format!("{flag} needs a value")));
        match (program, flag) {
            (_, "-x" | "-dg") => {
                let variant = if flag == "-x" { Variant::X } else { Variant::Dg };
                if self.variant.replace(variant).is_some_and(|other| other != variant) {
                    return Err(Error::new("-x and -dg cannot be combined; choose one"));
                }
            }
            (Checker, "-pseudos") => self.push(["--pseudo"]),
            (Checker, "-random") => self.push(["--estimate"]),
            (Checker, "-stats") => self.push(["--stats"]),
            (Checker, "-solve") => self.add_share(value()?)?,
            (Checker, "-uquick") => {
                self.notes.push("-uquick is not needed: finding the sets is always quick".into());
            }
            (Checker, "-firstclues") => {
                return Err(Error::new(
                    "-firstclues has no equivalent, as clues are drawn in another order; split a \
                     search with `minclue check --part I/M`, or fix clues with `--require MASK`",
                ));
            }
            (Checker | Unavoid, "-unav") => {
                self.options.extend(["--sets".into(), value()?.clone()])
            }
            (Unavoid, "-p") => {}
            (Unavoid, "-mcn") => self.push(["--mcn"]),
            (Unavoid, "-uquick") => self.push(["--max-size", QUICK_SIZE]),
            (Solver, "-count") => self.push(["--count"]),
            (Solver, "-all") => {}
            _ if flag.starts_with("--") => {
                return Err(program
                    .misuse(format!("{flag}: options of minclue go before the old arguments")));
            }
            _ => return Err(program.misuse(format!("unknown flag {flag}"))),
        }
        self.flags.push(flag.to_owned());
        Ok(())
    }

    /// `-solve P` becomes one part of 100/P.
    fn add_share(&mut self, percentage: &OsString) -> Result<()> {
        let percentage = percentage.to_str().and_then(|text| text.parse::<f64>().ok());
        let percentage = percentage.filter(|&percentage| percentage > 0.0 && percentage <= 100.0);
        let cause = "-solve needs a percentage above 0 and at most 100";
        let parts =
            (100.0 / percentage.ok_or_else(|| Program::Checker.misuse(cause))?).round() as u32;
        if parts > 1 {
            self.push(["--part", &format!("1/{parts}")]);
        }
        if percentage != Some(100.0) {
            self.notes.push(format!("-solve: the nearest share of the search is 1/{parts}"));
        }
        Ok(())
    }

    fn push<const N: usize>(&mut self, words: [&str; N]) {
        self.options.extend(words.map(OsString::from));
    }

    /// Our command line, without the program's name and the rules.
    fn words(&self, program: Program) -> Result<Vec<OsString>> {
        let has = |flag| self.flags.iter().any(|met| met == flag);
        let word = OsString::from;
        let mut words = match (program, &self.positionals[..]) {
            (Program::Checker, [file, clues]) => {
                vec![word("check"), file.clone(), word("--clues"), clues.clone()]
            }
            (Program::Unavoid, [file]) => vec![word("sets"), file.clone()],
            (Program::Solver, [file]) => vec![word("solve"), file.clone()],
            (Program::Checker, _) => {
                return Err(program.misuse("expected a file and a number of clues"));
            }
            _ => return Err(program.misuse("expected one file")),
        };
        words.extend(self.options.iter().cloned());
        match program {
            Program::Unavoid if has("-p") && has("-mcn") => {
                return Err(program.misuse("-mcn cannot be used with -p"));
            }
            Program::Unavoid if !has("-p") && !has("-mcn") => words.push(word("--summary")),
            Program::Solver if has("-all") && !has("-count") => words.push(word("--all")),
            _ => {}
        }
        Ok(words)
    }
}

/// `word` as a POSIX shell would need it.
fn quoted(word: &OsString) -> String {
    let text = word.to_string_lossy();
    let plain = |c: char| c.is_ascii_alphanumeric() || "-_./".contains(c);
    if !text.is_empty() && text.chars().all(plain) {
        text.into_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
