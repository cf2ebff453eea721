//! Runs every benchmark that a page of the manual names, and writes its tables into the page.
//!
//! A *block* begins with a line `<!-- benchmark: ARGUMENTS -->` and ends with `<!-- end STAMP -->`.
//! `{NAME}` among the arguments stands for the path of a peer. The stamp says which build and
//! processor gave the tables, so a run that was stopped goes on where it was.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use minclue_checker::SimdPath;

use crate::Result;

const OPENING: &str = "<!-- benchmark: ";
const CLOSING: &str = "<!-- end";

/// Run every benchmark of docs/performance.md whose peers are given, and write its tables there
#[derive(clap::Args)]
pub struct Args {
    /// The path for a name in braces, such as gridchecker=PATH; may be repeated
    #[arg(long, value_name = "NAME=PATH", value_parser = peer)]
    peer: Vec<(String, String)>,
    /// Only the benchmarks whose arguments begin like one of these
    #[arg(long, value_name = "START")]
    only: Vec<String>,
    /// Also those that this build has run on this processor already
    #[arg(long)]
    again: bool,
    #[arg(long, default_value = "docs/performance.md")]
    page: PathBuf,
}

fn peer(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (name, path) = text.split_once('=').ok_or("expected NAME=PATH")?;
    Ok((format!("{{{name}}}"), path.to_owned()))
}

#[derive(Debug, PartialEq)]
struct Block<'a> {
    arguments: &'a str,
    stamp: &'a str,
    /// The page up to its tables, and after its last line.
    around: [&'a str; 2],
}

fn blocks(page: &str) -> Result<Vec<Block<'_>>> {
    let block = |start: usize| {
        let (arguments, rest) = page[start + OPENING.len()..].split_once(" -->\n")?;
        let (tables, closing) = rest.split_once(CLOSING)?;
        let (stamp, after) = closing.split_once("-->")?;
        let around = [&page[..page.len() - rest.len()], after];
        (!tables.contains(OPENING)).then_some(Block { arguments, stamp: stamp.trim(), around })
    };
    let starts = page.match_indices(OPENING).map(|(start, _)| start);
    Ok(starts.map(block).collect::<Option<_>>().ok_or("a block of the page has no end")?)
}

impl Block<'_> {
    fn page_with(&self, tables: &str, stamp: &str) -> String {
        let [before, after] = self.around;
        format!("{before}\n{}\n\n{CLOSING} {stamp} -->{after}", tables.trim())
    }
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let stamp = format!("{:08x} on {}", crc32fast::hash(&fs::read(minclue)?), processor());
    let (peers, mut failed) = (BTreeMap::from_iter(args.peer.iter().cloned()), 0);
    for index in 0..blocks(&fs::read_to_string(&args.page)?)?.len() {
        let page = fs::read_to_string(&args.page)?;
        let Block { arguments, stamp: own, .. } = blocks(&page)?.swap_remove(index);
        let words = arguments.split(' ').map(|word| peers.get(word).map_or(word, String::as_str));
        let is_wanted =
            args.only.is_empty() || args.only.iter().any(|it| arguments.starts_with(it));
        if !is_wanted || (own == stamp && !args.again) {
            continue;
        } else if let Some(peer) = words.clone().find(|word| word.starts_with('{')) {
            eprintln!("skipped, since {peer} is not given: {arguments}");
            continue;
        }
        eprintln!("== {arguments}");
        let mut command = Command::new(env::current_exe()?);
        let done =
            command.arg("--minclue").arg(minclue).args(words).stderr(Stdio::inherit()).output()?;
        if !done.status.success() {
            eprintln!("FAILED: {arguments}");
            failed += 1;
            continue;
        }
        // The page may have been edited meanwhile.
        let (page, tables) = (fs::read_to_string(&args.page)?, String::from_utf8(done.stdout)?);
        let block = blocks(&page)?.into_iter().find(|block| block.arguments == arguments);
        fs::write(&args.page, block.ok_or("its block has gone")?.page_with(&tables, &stamp))?;
    }
    let page = fs::read_to_string(&args.page)?;
    for Block { arguments, .. } in blocks(&page)?.iter().filter(|block| block.stamp != stamp) {
        eprintln!("not from this build and processor: {arguments}");
    }
    if failed == 0 { Ok(()) } else { Err(format!("{failed} benchmarks failed").into()) }
}

/// The processor's name and family, where the system tells them.
fn processor() -> String {
    let text = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = text.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map_or("unknown", |(_, value)| value.trim())
    };
    format!("{}, family {}, model {}", field("model name"), field("cpu family"), field("model"))
}

pub fn describe_machine() -> Result<()> {
    let paths = Vec::from_iter(SimdPath::available().map(SimdPath::name)).join(", ");
    println!("| processor | cores | instruction sets |\n| --- | ---: | --- |");
    println!("| {} | {} | {paths} |", processor(), std::thread::available_parallelism()?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_tables_of_one_block_are_replaced() {
        let page = "a\n<!-- benchmark: one -->\nold\n<!-- end -->\nb\n<!-- benchmark: two {peer} -->\n<!-- end 1 -->\n";
        let written = blocks(page).unwrap()[0].page_with("new\n", "2");
        assert_eq!(written, page.replace("old\n<!-- end", "\nnew\n\n<!-- end 2"));
        let read =
            Vec::from_iter(blocks(&written).unwrap().iter().map(|it| (it.arguments, it.stamp)));
        assert_eq!(read, [("one", "2"), ("two {peer}", "1")]);
        assert!(blocks(&page.replace("<!-- end -->", "")).is_err());
    }
}
