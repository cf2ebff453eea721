//! Lays pictures out as SVG, and writes the files so that no other is lost to them.

use std::fs;
use std::path::{Path, PathBuf};

use minclue_picture::page::{self, PER_SHEET};

use crate::words::counted;
use crate::*;

/// No page of a sheet is as large as this.
const MOST_PAGE_BYTES: u64 = 16 << 20;

request! {
    /// Lays pictures out as SVG.
    Drawing(
        /// The pictures, such as those of a [`Show`].
        pictures: Vec<Picture>,
    ) {
        /// A heading.
        title: Option<String>,
        /// Lays them out for printing on this paper, six to a page.
        sheet: Option<Paper>,
    }
}

impl Drawing {
    /// The document of each page. There is one, unless it is a sheet.
    pub fn pages(&self) -> impl Iterator<Item = String> {
        let title = self.title.as_deref();
        self.by_page().enumerate().map(move |(index, pictures)| match self.sheet {
            None => page::canvas(pictures, title),
            Some(paper) if index == 0 => page::sheet(pictures, title, paper),
            Some(paper) => page::as_further_page(page::sheet(pictures, title, paper)),
        })
    }

    /// Writes the pages to `first`, then `NAME-2.svg` and so on. It writes nothing if that would
    /// replace one of the `inputs`, or if a further page would replace anything but an earlier one.
    pub fn save(&self, first: &Path, inputs: &[PathBuf], control: &Control) -> Result<()> {
        if self.pictures.is_empty() {
            control.warn(format_args!("nothing to draw, so {} was not written", first.display()));
        }
        let paths = || (1..).map(|number| page_path(first, number)).zip(self.by_page());
        paths().try_for_each(|(path, _)| refuse_input(&path, inputs))?;
        paths().skip(1).try_for_each(|(path, _)| refuse_stranger(&path))?;
        for ((path, pictures), document) in paths().zip(self.pages()) {
            fs::write(&path, document).map_err(|error| Error::at(path.display(), error))?;
            let count = counted(pictures.len(), "picture");
            control.note(format_args!("wrote {count} to {}", path.display()));
        }
        Ok(())
    }

    fn by_page(&self) -> impl Iterator<Item = &[Picture]> {
        self.pictures.chunks(if self.sheet.is_some() { PER_SHEET } else { usize::MAX })
    }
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

fn refuse_input(output: &Path, inputs: &[PathBuf]) -> Result<()> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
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
