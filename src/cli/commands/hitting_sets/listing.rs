//! Prints hitting sets, in text or as one JSON object that is never held whole.

use std::time::Duration;

use super::*;
use crate::read::set_text::words;

/// Text is written this many bytes at a time.
const BLOCK_BYTES: usize = 1 << 16;
/// After a timeout or Ctrl-C, what has been found is printed for this long.
const LAST_PRINTING: Duration = Duration::from_millis(400);

pub struct Listing<'a> {
    args: &'a Args,
    control: &'a Control<'a>,
    is_json: bool,
    /// Each element as it is printed.
    names: Vec<String>,
    /// Why there can be no hitting set, if that is plain.
    reason: Option<String>,
    text: Vec<u8>,
    printed: u64,
    /// Fires a little after the stop signal was seen to have.
    last_call: Option<Stop>,
}

impl<'a> Listing<'a> {
    pub fn new(
        is_json: bool,
        control: &'a Control,
        family: Option<&SetFamily>,
        args: &'a Args,
    ) -> Self {
        let spell = |name: &String| if is_json { quoted(name) } else { words::spelled(name) };
        let names = family.iter().flat_map(|family| family.names()).map(spell).collect();
        let reason = family.and_then(SetFamily::empty_set).map(quoted);
        let opening = is_json.then(|| format!("{{\"size\":{},\"hitting_sets\":[", args.size));
        let text = opening.unwrap_or_default().into();
        Self { args, control, is_json, names, reason, text, printed: 0, last_call: None }
    }

    pub fn make_room(&mut self, sets: &mut SortedSets) -> Result<()> {
        if self.printed == 0 {
            let block = counted(sets.count(), "set");
            self.control
                .note(format!("too many hitting sets to sort as a whole; each {block} are sorted"));
        }
        self.print_all(sets)
    }

    /// Prints the `rest` of those `found`.
    pub fn finish(&mut self, end: End, found: u64, rest: Option<&mut SortedSets>) -> Result<()> {
        let all = counted(found, "hitting set");
        output::record(end.into());
        match end {
            End::Limit => self.remark(&format!("stopped at the limit of {all}")),
            End::Stopped => self.remark(&format!("cut short after finding {all}")),
            End::Complete if found == 0 && !self.is_json => {
                self.control.note(format!("{all} of size {}", self.args.size));
            }
            End::Complete => {}
        }
        rest.into_iter().try_for_each(|sets| self.print_all(sets))?;
        if self.printed < found {
            output::record(Status::TimedOut);
            self.remark(&format!("cut short after printing {} of {all}", self.printed));
        }
        if self.is_json {
            let (complete, engine) =
                (end == End::Complete && self.printed == found, self.args.engine.name());
            let reason =
                self.reason.as_ref().map(|it| format!(",\"reason\":{it}")).unwrap_or_default();
            self.text.extend(
                format!("],\"complete\":{complete},\"engine\":\"{engine}\"{reason}}}\n").bytes(),
            );
        }
        output::write(&self.text).map_err(Error::Output)
    }

    fn print_all(&mut self, sets: &mut SortedSets) -> Result<()> {
        match sets.drain(|set| self.print(set)) {
            Err(Error::Interrupted) => Ok(()),
            printed => printed,
        }
    }

    fn remark(&mut self, why_incomplete: &str) {
        if !self.is_json {
            self.text.extend(format!("# incomplete, {why_incomplete}\n").bytes());
        }
    }

    fn print(&mut self, set: &[usize]) -> Result<()> {
        if self.text.len() >= BLOCK_BYTES {
            output::write(&self.text).map_err(Error::Output)?;
            self.text.clear();
            if self.last_call.is_none() && self.control.stop.is_set() {
                self.last_call = Some(Stop::default().child(Some(LAST_PRINTING)));
            }
        }
        if self.last_call.as_ref().is_some_and(Stop::is_set) {
            return Err(Error::Interrupted);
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

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
