//! Builds a formula's text from operands and operators that come in postfix order.

use super::fields::{Malformed, Parsed};

/// How tightly an operator binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Comparison,
    Concatenation,
    Sum,
    Product,
    Power,
    Unary,
    Union,
    Intersection,
    Range,
    Operand,
}

#[derive(Clone, Copy)]
struct Operand {
    /// Where it starts in `Expression::text`.
    start: usize,
    precedence: Precedence,
}

/// The operands are written one after another. What goes before or between them is noted, and inserted at the end,
/// so the work grows only with the formula's length.
///
/// Excel stores the brackets that were typed. More are added only where the text would otherwise read differently.
#[derive(Default)]
pub struct Expression {
    text: String,
    insertions: Vec<(usize, &'static str)>,
    stack: Vec<Operand>,
}

impl Expression {
    /// About how many bytes the formula has so far.
    pub fn size(&self) -> usize {
        self.text.len() + self.insertions.len() + self.stack.len()
    }

    pub fn operand(&mut self, text: &str) {
        self.stack.push(Operand { start: self.text.len(), precedence: Precedence::Operand });
        self.text.push_str(text);
    }

    pub fn prefix(&mut self, sign: &'static str) -> Parsed<()> {
        let operand = self.pop()?;
        self.bracket_if(operand.precedence < Precedence::Unary, operand, None);
        self.insertions.push((operand.start, sign));
        self.stack.push(Operand { precedence: Precedence::Unary, ..operand });
        Ok(())
    }

    pub fn percent(&mut self) -> Parsed<()> {
        let operand = self.pop()?;
        self.bracket_if(operand.precedence < Precedence::Unary, operand, None);
        self.text.push('%');
        self.stack.push(Operand { precedence: Precedence::Unary, ..operand });
        Ok(())
    }

    pub fn brackets(&mut self) -> Parsed<()> {
        let operand = self.pop()?;
        self.bracket_if(true, operand, None);
        self.stack.push(Operand { precedence: Precedence::Operand, ..operand });
        Ok(())
    }

    pub fn infix(&mut self, sign: &'static str, precedence: Precedence) -> Parsed<()> {
        let (right, left) = (self.pop()?, self.pop()?);
        self.bracket_if(right.precedence <= precedence, right, None);
        self.insertions.push((right.start, sign));
        self.bracket_if(left.precedence < precedence, left, Some(right.start));
        self.stack.push(Operand { precedence, ..left });
        Ok(())
    }

    /// Calls one of Excel's functions with the last `count` operands.
    pub fn call(&mut self, name: &'static str, count: usize) -> Parsed<()> {
        let start = self.argument_list(count)?;
        self.insertions.push((start, name));
        self.stack.push(Operand { start, precedence: Precedence::Operand });
        Ok(())
    }

    /// Calls the operand that comes before the last `count`, which is the name of an add-in's or a macro's function.
    pub fn call_by_name(&mut self, count: usize) -> Parsed<()> {
        self.argument_list(count)?;
        let name = self.pop()?;
        self.stack.push(Operand { precedence: Precedence::Operand, ..name });
        Ok(())
    }

    /// The formula, if exactly one operand is left.
    pub fn finish(mut self) -> Parsed<String> {
        if self.stack.len() != 1 || self.text.is_empty() {
            return Err(Malformed);
        }
        // Of two insertions at one place, the later belongs to the outer expression, and so comes first.
        self.insertions.reverse();
        self.insertions.sort_by_key(|&(offset, _)| offset);
        let (mut formula, mut copied) = (String::with_capacity(2 * self.text.len()), 0);
        for (offset, insertion) in self.insertions {
            formula.extend([&self.text[copied..offset], insertion]);
            copied = offset;
        }
        Ok(formula + &self.text[copied..])
    }

    /// Puts brackets around the last `count` operands and commas between them, and returns where they start.
    fn argument_list(&mut self, count: usize) -> Parsed<usize> {
        let mut next_start = None;
        for remaining in (0..count).rev() {
            let argument = self.pop()?;
            self.bracket_if(argument.precedence == Precedence::Union, argument, next_start);
            if remaining > 0 {
                self.insertions.push((argument.start, ","));
            }
            next_start = Some(argument.start);
        }
        let start = next_start.unwrap_or(self.text.len());
        self.insertions.push((start, "("));
        self.text.push(')');
        Ok(start)
    }

    /// Brackets an operand that runs to `end`, or to the end of the text.
    fn bracket_if(&mut self, is_needed: bool, operand: Operand, end: Option<usize>) {
        if is_needed {
            match end {
                Some(end) => self.insertions.push((end, ")")),
                None => self.text.push(')'),
            }
            self.insertions.push((operand.start, "("));
        }
    }

    fn pop(&mut self) -> Parsed<Operand> {
        self.stack.pop().ok_or(Malformed)
    }
}
