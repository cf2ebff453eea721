//! Spots elements that are probably accidents of how a family was saved.

use rustc_hash::FxHashMap;

/// What pads the short rows of a data frame.
const MISSING: [&str; 5] = ["NaN", "nan", "NA", "null", "None"];
/// Longer whole numbers can differ and yet be the same `f64`.
const EXACT_BELOW: f64 = 1e15;

/// Whether `name` looks like a comment, a label or a missing value.
pub fn is_odd(name: &str) -> bool {
    name.starts_with('#') || name.ends_with([':', '=']) || MISSING.contains(&name)
}

/// Two of `names` that spell the same number, such as `3` and `3.0`.
pub fn one_number(names: &[String]) -> Option<[&str; 2]> {
    let mut seen = FxHashMap::default();
    names.iter().find_map(|name| {
        let number: f64 = name.chars().map(narrow).collect::<String>().parse().ok()?;
        let bits = (number.abs() < EXACT_BELOW).then_some(number.to_bits())?;
        Some([seen.insert(bits, name.as_str())?, name])
    })
}

/// A full-width digit as a plain one.
fn narrow(character: char) -> char {
    let digit = u32::from(character).checked_sub('\u{ff10}'.into());
    digit.and_then(|digit| char::from_digit(digit, 10)).unwrap_or(character)
}
