//! Names the commit that is being built, as `MINCLUE_COMMIT`. It is empty if that is not known.

use std::fs;
use std::path::Path;
use std::process::Command;

/// What `cargo package` leaves in place of the repository.
const PACKAGED: &str = ".cargo_vcs_info.json";

/// The code that decides a unit's result. A change to it rebuilds this crate in any case.
const SOURCES: [&str; 5] = ["src", "../frames/src", "../checker/src", "../grid/src", "../simd/src"];

fn main() {
    watch(Path::new("build.rs"));
    let commit = if Path::new(PACKAGED).exists() { packaged() } else { checked_out() };
    let name = |(commit, is_dirty)| format!("{commit}{}", if is_dirty { "-dirty" } else { "" });
    println!("cargo::rustc-env=MINCLUE_COMMIT={}", commit.map(name).unwrap_or_default());
}

/// The commit, and whether the code differs from it.
fn packaged() -> Option<(String, bool)> {
    let info: serde_json::Value = serde_json::from_slice(&fs::read(PACKAGED).ok()?).ok()?;
    Some((info["git"]["sha1"].as_str()?.to_owned(), info["git"]["dirty"] == true))
}

fn checked_out() -> Option<(String, bool)> {
    // Sources that were unpacked inside somebody's repository are no part of its commits.
    git(&["ls-files", "--error-unmatch", "build.rs"])?;
    let git_path = |name: &str| git(&["rev-parse", "--git-path", name]);
    for path in ["HEAD", "reftable"].into_iter().filter_map(git_path) {
        watch(Path::new(&path));
    }
    if let Some(branch) = git(&["symbolic-ref", "--quiet", "HEAD"]).as_deref().and_then(git_path) {
        // A packed branch has no file until its next commit.
        Path::new(&branch).ancestors().find(|path| path.exists()).into_iter().for_each(watch);
    }
    SOURCES.map(Path::new).into_iter().for_each(watch);
    let changes = git(&[&["status", "--porcelain", "--"][..], &SOURCES].concat())?;
    Some((git(&["rev-parse", "HEAD"])?, !changes.is_empty()))
}

/// Cargo would take a path that does not exist for one that has changed, in every build.
fn watch(path: &Path) {
    if path.exists() {
        println!("cargo::rerun-if-changed={}", path.display());
    }
}

fn git(arguments: &[&str]) -> Option<String> {
    let output = Command::new("git").arg("--no-optional-locks").args(arguments).output().ok()?;
    let text = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    Some(text.trim_end().to_owned())
}
