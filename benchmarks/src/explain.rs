//! How many of Royle's puzzles each set of strategies solves, and how fast.

use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::grids::{self, Data};
use crate::process::measure;

const LISTS: [&str; 8] = [
    "ns",
    "hs",
    "ns,hs",
    "ns,lc",
    "hs,lc",
    "ns,hs,lc",
    "ns,hs,lc,np,hp",
    "ns,hs,lc,np,hp,xw,nt,sf,ht,xy,xyz,nq,jf,hq",
];

/// Time `explain` on all of Royle's puzzles
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let input = grids::joined(&args.data.lines("royle17.txt")?);
    println!("| strategies | solved | s, verdicts only | s, with steps | s, with steps as JSON |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for list in LISTS {
        let explain = |flags: &[&str]| {
            let mut command = Command::new(minclue);
            measure(command.args(["explain", "--strategies", list]).args(flags), &input)?
                .succeeded()
        };
        let brief = explain(&["--brief"])?;
        let (text, json) = (explain(&[])?.seconds, explain(&["--json"])?.seconds);
        let solved = brief.stdout.matches(": solved").count();
        println!("| {list} | {solved} | {:.2} | {text:.2} | {json:.2} |", brief.seconds);
    }
    Ok(())
}
