//! Prints hitting sets, sorted while they fit in memory and in sorted blocks beyond that.

use std::io::{self, Write};
use std::time::Duration;

use minclue_checker::End;
use minclue_grid::Stop;

use super::store::Store;
use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::output;
use crate::report::counted;
use crate::set_text::words;

/// The bytes of sets that are sorted together. The default limit of the largest sets fits.
const MOST_HELD_BYTES: usize = 256 << 20;
/// Text is written this many bytes at a time.
const BLOCK_BYTES: usize = 1 << 16;
/// After a timeout or Ctrl-C, what has been found is printed for this long.
const LAST_PRINTING: Duration = Duration::from_millis(400);

/// The answer, as far as it has been found.
pub struct Listing<'a> {
    context: &'a Context,
    store: Store,
    printer: Printer<'a>,
    size: usize,
    found: u64,
}

struct Printer<'a> {
    is_json: bool,
    /// Each element as it is printed.
    names: Vec<String>,
    text: Vec<u8>,
    printed: u64,
    stop: &'a Stop,
    /// Fires a little after `stop` was seen to have.
    last_call: Option<Stop>,
}

/// Why printing broke off.
enum Break {
    OutOfTime,
    Failed(io::Error),
}

impl<'a> Listing<'a> {
    /// For sets of `size` among the elements with these `names`.
    pub fn new(context: &'a Context, stop: &'a Stop, names: &[&str], size: usize) -> Self {
        let spell = |&name: &&str| match context.json {
            true => serde_json::Value::from(name).to_string(),
            false => words::spelled(name),
        };
        let opening = if context.json {
            format!("{{\"size\":{size},\"hitting_sets\":[")
        } else {
            String::new()
        };
        let printer = Printer {
            is_json: context.json,
            names: names.iter().map(spell).collect(),
            text: opening.into(),
            printed: 0,
            stop,
            last_call: None,
        };
        Self { context, store: Store::new(names.len(), size), printer, size, found: 0 }
    }

    /// Takes a set, in rising order.
    pub fn push(&mut self, set: &[usize]) {
        self.store.push(set);
        self.found += 1;
    }

    pub fn is_full(&self) -> bool {
        self.store.bytes() >= MOST_HELD_BYTES
    }

    /// Prints the sets that are held, to make room for more.
    pub fn make_room(&mut self) -> Result<()> {
        if self.printer.printed == 0 && !self.context.quiet {
            let block = counted(self.found, "set");
            warn(format!("too many hitting sets to sort as a whole; each {block} are sorted"));
        }
        self.print_held()
    }

    fn print_held(&mut self) -> Result<()> {
        match self.store.drain(|set| self.printer.print(set)) {
            Ok(()) | Err(Break::OutOfTime) => Ok(()),
            Err(Break::Failed(error)) => Err(Error::output(error)),
        }
    }

    /// Prints the rest. `reason` is why there can be no hitting set, if that is plain.
    pub fn finish(mut self, end: End, engine: &str, reason: Option<&str>) -> Result<Status> {
        let found = counted(self.found, "hitting set");
        match end {
            End::Limit => self.printer.remark(&format!("stopped at the limit of {found}")),
            End::Stopped => {
                output::record(Status::TimedOut);
                self.printer.remark(&format!("cut short after finding {found}"));
            }
            End::Complete if self.found == 0 && !self.context.quiet && !self.context.json => {
                warn(format!("{found} of size {}", self.size));
            }
            End::Complete => {}
        }
        self.print_held()?;
        let Printer { printed, .. } = self.printer;
        if printed < self.found {
            output::record(Status::TimedOut);
            self.printer.remark(&format!("cut short after printing {printed} of {found}"));
        }
        if self.context.json {
            let complete = end == End::Complete && printed == self.found;
            let reason =
                reason.map(|reason| format!(",\"reason\":{}", serde_json::Value::from(reason)));
            let reason = reason.unwrap_or_default();
            writeln!(
                self.printer.text,
                "],\"complete\":{complete},\"engine\":\"{engine}\"{reason}}}"
            )
            .map_err(Error::output)?;
        }
        output::write(&self.printer.text).map_err(Error::output)?;
        Ok(output::gravest())
    }
}

impl Printer<'_> {
    fn remark(&mut self, why_incomplete: &str) {
        if !self.is_json {
            self.text.extend(format!("# incomplete, {why_incomplete}\n").bytes());
        }
    }

    fn print(&mut self, set: &[usize]) -> std::result::Result<(), Break> {
        if self.text.len() >= BLOCK_BYTES {
            output::write(&self.text).map_err(Break::Failed)?;
            self.text.clear();
            if self.last_call.is_none() && self.stop.is_set() {
                self.last_call = Some(Stop::default().child(Some(LAST_PRINTING)));
            }
        }
        if self.last_call.as_ref().is_some_and(Stop::is_set) {
            return Err(Break::OutOfTime);
        }
        let (opening, between, closing) = match self.printed {
            _ if !self.is_json => ("", b' ', b'\n'),
            0 => ("[", b',', b']'),
            _ => (",[", b',', b']'),
        };
        self.text.extend_from_slice(opening.as_bytes());
        for (index, &element) in set.iter().enumerate() {
            let name = self.names[element].as_bytes();
            // At the start of a line, such a name would open a comment.
            if index == 0 && matches!(name, [b'#', ..] | [b'/', b'/', ..] | b"%") {
                self.text.extend_from_slice(&[b"\"", name, b"\""].concat());
                continue;
            } else if index > 0 {
                self.text.push(between);
            }
            self.text.extend_from_slice(name);
        }
        self.text.push(closing);
        self.printed += 1;
        Ok(())
    }
}
