//! Writes a formula as DIMACS or MiniZinc.

use std::io::{self, BufWriter, Write};

use crate::{Formula, Lit};

impl Formula {
    /// Writes DIMACS CNF. All comments precede the `p` line, where every solver accepts them.
    pub fn write_dimacs(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        for text in &self.comments {
            write_comment(&mut out, "c", text)?;
        }
        let later_starts = self.sections.iter().skip(1).map(|section| section.0);
        let ends = later_starts.chain([self.clause_count()]);
        for ((start, title), end) in self.sections.iter().zip(ends) {
            if *start < end {
                let text = format!("Clauses {} to {end}: {title}", start + 1);
                write_comment(&mut out, "c", &text)?;
            }
        }
        writeln!(out, "p cnf {} {}", self.variable_count(), self.clause_count())?;
        for clause in self.clauses() {
            for lit in clause {
                write!(out, "{lit} ")?;
            }
            writeln!(out, "0")?;
        }
        out.flush()
    }

    /// Writes a MiniZinc model in which `x[i]` is DIMACS variable `i`.
    pub fn write_minizinc(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        for text in &self.comments {
            write_comment(&mut out, "%", text)?;
        }
        writeln!(out, "array[1..{}] of var bool: x;", self.variable_count())?;
        let mut sections = self.sections.iter().peekable();
        for (index, clause) in self.clauses().enumerate() {
            while let Some((_, title)) = sections.next_if(|section| section.0 == index) {
                write_comment(&mut out, "%", title)?;
            }
            let (positive, negative) = (variables(clause, true), variables(clause, false));
            writeln!(out, "constraint clause([{positive}], [{negative}]);")?;
        }
        writeln!(out, "solve satisfy;")?;
        out.flush()
    }
}

fn variables(clause: &[Lit], positive: bool) -> String {
    let signed = clause.iter().filter(|lit| lit.is_positive() == positive);
    let names: Vec<String> = signed.map(|lit| format!("x[{}]", lit.index() + 1)).collect();
    names.join(",")
}

/// Marks every line, so that no text can leave the comment.
fn write_comment(out: &mut impl Write, marker: &str, text: &str) -> io::Result<()> {
    text.split(['\n', '\r'])
        .try_for_each(|line| writeln!(out, "{}", format!("{marker} {line}").trim_end()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn example() -> Formula {
        let mut formula = Formula::new();
        let [a, b] = [formula.new_var(), formula.new_var()];
        formula.comment("two\nlines");
        formula.section("first");
        formula.add_clause([!b, a, a]);
        formula.section("second");
        formula.add_clause([b]);
        formula
    }

    #[test]
    fn dimacs_has_its_comments_first() {
        let mut text = Vec::new();
        example().write_dimacs(&mut text).unwrap();
        let expected = "c two\nc lines\nc Clauses 1 to 1: first\nc Clauses 2 to 2: second\n\
                        p cnf 2 2\n1 -2 0\n2 0\n";
        assert_eq!(String::from_utf8(text).unwrap(), expected);
    }

    #[test]
    fn minizinc_splits_clauses_by_sign() {
        let mut text = Vec::new();
        example().write_minizinc(&mut text).unwrap();
        let text = String::from_utf8(text).unwrap();
        assert!(text.contains("% first\nconstraint clause([x[1]], [x[2]]);\n% second\n"));
    }
}
