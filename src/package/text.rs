//! A tape as the expressions of another language.

use crate::symbolic::{Operation, Tape};

/// An expression is split where it would be nested deeper than this, which some compilers cannot parse.
const DEEPEST: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Modelica,
    /// With the functions `min` and `max` of its own.
    C,
}

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Atom,
}

#[derive(Clone)]
struct Term {
    text: String,
    binding: Binding,
    depth: usize,
}

impl Term {
    fn atom(text: String) -> Self {
        Self {
            text,
            binding: Binding::Atom,
            depth: 0,
        }
    }

    /// In brackets, unless it holds together at least so tightly.
    fn at_least(&self, binding: Binding) -> String {
        if self.binding >= binding {
            return self.text.clone();
        }
        format!("({})", self.text)
    }

    fn of(language: Language, operation: Operation, operands: &[&Self]) -> Self {
        use Binding::{Atom, Product, Sum};
        let infix = |sign: &str, binding, right| {
            (
                format!(
                    "{}{sign}{}",
                    operands[0].at_least(binding),
                    operands[1].at_least(right)
                ),
                binding,
            )
        };
        let texts: Vec<_> = operands
            .iter()
            .map(|operand| operand.text.as_str())
            .collect();
        let (text, binding) = match operation {
            Operation::Add => infix(" + ", Sum, Product),
            Operation::Subtract => infix(" - ", Sum, Product),
            Operation::Multiply => infix("*", Product, Atom),
            Operation::Divide => infix("/", Product, Atom),
            Operation::Negate => (format!("-{}", operands[0].at_least(Product)), Sum),
            Operation::IfPositive if language == Language::C => (
                format!("({} > 0 ? {} : {})", texts[0], texts[1], texts[2]),
                Atom,
            ),
            Operation::Abs if language == Language::C => (format!("fabs({})", texts[0]), Atom),
            Operation::IfPositive => (
                format!(
                    "(if noEvent({} > 0) then {} else {})",
                    texts[0], texts[1], texts[2]
                ),
                Atom,
            ),
            _ => (format!("{}({})", operation.name(), texts.join(", ")), Atom),
        };
        let depth = 1 + operands
            .iter()
            .map(|operand| operand.depth)
            .max()
            .unwrap_or_default();
        Self {
            text,
            binding,
            depth,
        }
    }
}

/// What is used more than once has a name. Each list has those names with their expressions.
#[derive(Default)]
pub(super) struct Text {
    /// They depend on parameters alone.
    pub fixed: Vec<(String, String)>,
    pub varying: Vec<(String, String)>,
    pub results: Vec<String>,
    /// Whether each variable is used.
    pub is_used: Vec<bool>,
}

impl Text {
    /// Each of the tape's `variables` has a name, and says whether it is a parameter.
    pub fn new(language: Language, tape: &Tape, variables: &[(&str, bool)]) -> Self {
        let mut is_fixed: Vec<_> = variables
            .iter()
            .map(|&(_, is_parameter)| is_parameter)
            .collect();
        is_fixed.resize(tape.first_step(), true);
        let mut uses = vec![0; tape.size()];
        for step in &tape.steps {
            let is_own_fixed = step.operands().all(|slot| is_fixed[slot]);

            // A fixed part of what varies is computed once, and so counts as used again.
            step.operands()
                .for_each(|slot| uses[slot] += 1 + usize::from(is_fixed[slot] && !is_own_fixed));
            is_fixed.push(is_own_fixed);
        }
        tape.results.iter().for_each(|&slot| uses[slot] += 1);

        let mut terms: Vec<_> = variables
            .iter()
            .map(|&(name, _)| Term::atom(name.into()))
            .collect();
        terms.extend(tape.constants.iter().map(|value| Term {
            binding: if value.is_sign_negative() {
                Binding::Sum
            } else {
                Binding::Atom
            },
            ..Term::atom(format!("{value:?}"))
        }));
        let mut text = Self::default();
        for (slot, step) in (tape.first_step()..).zip(&tape.steps) {
            let operands: Vec<_> = step.operands().map(|slot| &terms[slot]).collect();
            let mut term = Term::of(language, step.operation, &operands);
            if uses[slot] > 1 || term.depth >= DEEPEST {
                let (list, letter) = if is_fixed[slot] {
                    (&mut text.fixed, 'c')
                } else {
                    (&mut text.varying, 'v')
                };
                let name = format!("{letter}{}", list.len() + 1);
                list.push((name.clone(), term.text));
                term = Term::atom(name);
            }
            terms.push(term);
        }
        text.results = tape
            .results
            .iter()
            .map(|&slot| terms[slot].text.clone())
            .collect();
        text.is_used = uses[..tape.variables]
            .iter()
            .map(|&count| count > 0)
            .collect();
        text
    }
}
