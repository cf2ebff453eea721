//! Writes the SVG files of `show`, and loses no other file to them.

use std::fs;
use std::path::{Path, PathBuf};

use minclue_picture::Picture;
use minclue_picture::page::{self, PER_SHEET};

use super::Args;
use crate::context::{Context, warn};
use crate::error::{Error, Result};
use crate::input::InputArgs;
use crate::report::counted;

/// No page of a sheet is as large as this.
const MOST_PAGE_BYTES: u64 = 16 << 20;

/// Writes nothing unless every page may be written.
pub fn write(args: &Args, context: &Context, first: &Path, pictures: &[Picture]) -> Result<()> {
    if pictures.is_empty() {
        warn(format!("nothing to draw, so {} was not written", first.display()));
        return Ok(());
    }
    let per_page = if args.sheet { PER_SHEET } else { pictures.len() };
    let pages = || (1..).map(|number| page_path(first, number)).zip(pictures.chunks(per_page));
    pages().try_for_each(|(path, _)| refuse_input(&path, &args.input))?;
    pages().skip(1).try_for_each(|(path, _)| refuse_stranger(&path))?;
    for (path, pictures) in pages() {
        let title = args.title.as_deref();
        let document = match args.sheet {
            false => page::canvas(pictures, title),
            true if path == first => page::sheet(pictures, title, args.paper),
            true => page::as_further_page(page::sheet(pictures, title, args.paper)),
        };
        fs::write(&path, document).map_err(|error| Error::at(path.display(), error))?;
        if !context.quiet {
            let count = counted(pictures.len() as u64, "picture");
            warn(format!("wrote {count} to {}", path.display()));
        }
    }
    Ok(())
}

/// `sheet.svg`, `sheet-2.svg`, `sheet-3.svg`...
fn page_path(first: &Path, number: usize) -> PathBuf {
    if number == 1 {
        return first.to_owned();
    }
    let mut name = first.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}.svg"));
    first.with_file_name(name)
}

fn refuse_input(output: &Path, input: &InputArgs) -> Result<()> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    if input.inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
        return Err(Error::at(output.display(), "is an input, and is left as it was"));
    }
    Ok(())
}

/// The user has not named a further page, so it replaces only an unchanged one of an earlier run.
fn refuse_stranger(path: &Path) -> Result<()> {
    let Ok(metadata) = path.symlink_metadata() else { return Ok(()) };
    let is_earlier_page = metadata.is_file()
        && metadata.len() <= MOST_PAGE_BYTES
        && fs::read_to_string(path).is_ok_and(|text| page::is_further_page(&text));
    if is_earlier_page {
        return Ok(());
    }
    let cause = "exists, and a further page would replace it; nothing was written. \
                 Move it, or give --svg another name";
    Err(Error::at(path.display(), cause))
}
