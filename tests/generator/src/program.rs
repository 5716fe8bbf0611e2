//! A generated program, whose lines can be removed without breaking its jumps.

use std::fmt;

/// A place that can be jumped to. In a line's text it is written `{7}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(pub usize);

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{{{}}}", self.0)
    }
}

/// It displays as a listing.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) lines: Vec<String>,
    /// The index of each label's line.
    pub(crate) places: Vec<usize>,
    /// Lines for its INPUT statements to read.
    pub replies: String,
}

impl Program {
    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// The program without these lines. A jump to one of them goes to the line after.
    fn without(&self, start: usize, count: usize) -> Program {
        let mut shorter = self.clone();
        shorter.lines.drain(start..start + count);
        for place in &mut shorter.places {
            *place -= place.saturating_sub(start).min(count);
        }
        shorter
    }

    /// Removes lines for as long as the program still `fails`. The last line always stays.
    pub fn minimised(mut self, mut fails: impl FnMut(&Program) -> bool) -> Program {
        loop {
            let before = self.lines.len();
            for count in [32, 16, 8, 4, 3, 2, 1] {
                let mut end = self.lines.len() - 1;
                while end >= count {
                    let shorter = self.without(end - count, count);
                    if fails(&shorter) {
                        (self, end) = (shorter, end - count);
                    } else {
                        end -= count.div_ceil(2);
                    }
                }
            }
            if self.lines.len() == before {
                return self;
            }
        }
    }
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The TI's line numbers end at 32767.
        let step = (32_767 / self.lines.len()).min(10);
        for (index, line) in self.lines.iter().enumerate() {
            write!(out, "{} ", (index + 1) * step)?;
            for (position, piece) in line.split(['{', '}']).enumerate() {
                match piece.parse::<usize>() {
                    Ok(label) if position % 2 == 1 => write!(out, "{}", (self.places[label] + 1) * step)?,
                    _ => out.write_str(piece)?,
                }
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn minimising_moves_jumps_to_the_next_line_that_stays() {
        let lines = ["A=1", "GOTO {0}", "B=2", "C=3", "PRINT C", "END"].map(String::from).to_vec();
        let fails = |program: &Program| ["GOTO", "PRINT"].iter().all(|word| program.to_string().contains(word));
        let least = Program { lines, places: vec![3], ..Program::default() }.minimised(fails);
        assert_eq!(least.to_string(), "10 GOTO 20\n20 PRINT C\n30 END\n");
    }
}
