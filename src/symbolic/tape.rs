//! The part of a graph that some results need, in the order in which it is computed.

use super::expression::{Expression, Graph, Node};
use super::operation::Operation;

/// Each value has a slot: first the variables, then the constants, then the result of each step.
#[derive(Clone, Debug)]
pub(crate) struct Tape {
    pub variables: usize,
    pub constants: Vec<f64>,
    pub steps: Vec<Step>,
    /// The slot of each result.
    pub results: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub operation: Operation,
    /// The slots of its operands. The first stands in for those that it lacks.
    pub(super) slots: [u32; 3],
}

impl Step {
    pub fn operands(&self) -> impl Iterator<Item = usize> {
        let slots = self.slots.into_iter().take(self.operation.operands());
        slots.map(|slot| slot as usize)
    }
}

impl Tape {
    pub fn new(graph: &Graph, results: &[Expression]) -> Self {
        let results: Vec<_> = results.iter().map(|&result| graph.place(result)).collect();
        let nodes = graph.0.borrow();
        let mut needed = vec![false; nodes.list.len()];
        results.iter().for_each(|&place| needed[place] = true);
        for (place, node) in nodes.list.iter().enumerate().rev() {
            if let (true, Node::Step(_, operands)) = (needed[place], node) {
                operands.iter().for_each(|&operand| needed[operand] = true);
            }
        }

        let kept = || {
            nodes
                .list
                .iter()
                .enumerate()
                .filter(|&(place, _)| needed[place])
        };
        let (mut slots, mut constants, mut steps) = (vec![0; needed.len()], Vec::new(), Vec::new());
        for (place, node) in kept() {
            if let Node::Constant(bits) = *node {
                slots[place] = nodes.variables + constants.len();
                constants.push(f64::from_bits(bits));
            }
        }
        for (place, node) in kept() {
            match *node {
                Node::Constant(_) => {}
                Node::Variable(number) => slots[place] = number,
                Node::Step(operation, operands) => {
                    slots[place] = nodes.variables + constants.len() + steps.len();
                    steps.push(Step {
                        operation,
                        slots: operands.map(|operand| slots[operand] as u32),
                    });
                }
            }
        }
        Self {
            variables: nodes.variables,
            constants,
            steps,
            results: results.iter().map(|&place| slots[place]).collect(),
        }
    }

    /// The slot of the first step.
    pub fn first_step(&self) -> usize {
        self.variables + self.constants.len()
    }

    /// The number of slots.
    pub fn size(&self) -> usize {
        self.first_step() + self.steps.len()
    }

    /// Fills all `slots` from the variables at their start.
    pub fn run(&self, slots: &mut [f64]) {
        let first = self.first_step();
        slots[self.variables..first].copy_from_slice(&self.constants);
        for (index, step) in self.steps.iter().enumerate() {
            let [a, b, c] = step.slots;
            let operands = [slots[a as usize], slots[b as usize], slots[c as usize]];
            slots[first + index] = step.operation.apply(operands);
        }
    }

    /// For each result, the variables that it depends on, in rising order.
    #[cfg(any(feature = "fmu", feature = "package"))]
    pub fn dependencies(&self) -> Vec<Vec<usize>> {
        let words = self.variables.div_ceil(64);
        let mut sets = vec![0u64; words * self.size()];
        for variable in 0..self.variables {
            sets[words * variable + variable / 64] = 1 << (variable % 64);
        }
        for (slot, step) in (self.first_step()..).zip(&self.steps) {
            for operand in step.operands() {
                (0..words)
                    .for_each(|word| sets[words * slot + word] |= sets[words * operand + word]);
            }
        }
        let members = |slot: &usize| {
            let is_member =
                |variable: &usize| sets[words * slot + variable / 64] >> (variable % 64) & 1 == 1;
            (0..self.variables).filter(is_member).collect()
        };
        self.results.iter().map(members).collect()
    }
}
