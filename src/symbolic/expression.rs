//! The [`Number`] that records what is done to it.
//!
//! What is known is computed at once, and what has been recorded before is not recorded again.
//! So a term that is switched off leaves no trace.

use std::cell::RefCell;
use std::collections::HashMap;
use std::f64::consts::{LN_2, LOG2_E};
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::operation::Operation;
use crate::model::number::{Arithmetic, Number, Operand, Takes};

/// Added under each root, which so has a derivative at zero.
const UNDER_ROOT: f64 = 1e-30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// With its number among the variables.
    Variable(usize),
    /// With the bits of its value.
    Constant(u64),
    /// With the earlier nodes that are its operands. The first stands in for those that it lacks.
    Step(Operation, [usize; 3]),
}

#[derive(Debug, Default)]
pub(super) struct Nodes {
    pub list: Vec<Node>,
    pub variables: usize,
    /// Without a random seed, for which a binary for Windows would import a further library.
    places: HashMap<Node, usize, BuildHasherDefault<DefaultHasher>>,
    purpose: Purpose,
}

/// What a graph records.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Equations for a host's solver, which must not jump and are differentiated.
    #[default]
    Equations,
    /// A step, which must not overflow under any inputs.
    Step,
    /// A step whose caller checks that its numbers were moderate.
    ModerateStep,
}

#[derive(Debug, Default)]
pub(crate) struct Graph(pub(super) RefCell<Nodes>);

#[derive(Clone, Copy)]
pub(crate) enum Expression<'a> {
    Known(f64),
    Recorded(&'a Graph, usize),
}

impl Graph {
    pub fn new(purpose: Purpose) -> Self {
        Self(RefCell::new(Nodes {
            purpose,
            ..Nodes::default()
        }))
    }

    /// A new variable. They count from 0.
    pub fn variable(&self) -> Expression<'_> {
        let number = self.0.borrow().variables;
        self.0.borrow_mut().variables += 1;
        Expression::Recorded(self, self.insert(Node::Variable(number)))
    }

    fn insert(&self, node: Node) -> usize {
        let Nodes { list, places, .. } = &mut *self.0.borrow_mut();
        *places.entry(node).or_insert_with(|| {
            list.push(node);
            list.len() - 1
        })
    }

    pub(super) fn place(&self, expression: Expression) -> usize {
        match expression {
            Expression::Known(value) => self.insert(Node::Constant(value.to_bits())),
            Expression::Recorded(_, place) => place,
        }
    }
}

impl<'a> Expression<'a> {
    fn graph(self) -> Option<&'a Graph> {
        match self {
            Self::Known(_) => None,
            Self::Recorded(graph, _) => Some(graph),
        }
    }

    fn purpose(self) -> Purpose {
        self.graph()
            .map_or(Purpose::Step, |graph| graph.0.borrow().purpose)
    }

    fn is_same(self, other: Self) -> bool {
        match (self, other) {
            (Self::Recorded(_, one), Self::Recorded(_, other)) => one == other,
            _ => other.known().is_some_and(|value| self.is(value)),
        }
    }

    /// Its first two operands, if it is a result of this `operation`.
    fn operands_of(self, operation: Operation) -> Option<[Self; 2]> {
        let Self::Recorded(graph, place) = self else {
            return None;
        };
        let nodes = &graph.0.borrow().list;
        let operand = |place: usize| match nodes[place] {
            Node::Constant(bits) => Self::Known(f64::from_bits(bits)),
            _ => Self::Recorded(graph, place),
        };
        match nodes[place] {
            Node::Step(own, [a, b, _]) if own == operation => Some([operand(a), operand(b)]),
            _ => None,
        }
    }

    /// A shorter way to the same result, if there is one. Where the order does not matter, `b` is the known one.
    fn shortcut(operation: Operation, [a, b, c]: [Self; 3]) -> Option<Self> {
        use Operation::{Add, Divide, Exp, IfPositive, Log, Max, Min, Multiply, Negate, Subtract};
        let negated = |x: Self| x.operands_of(Negate).map(|[inner, _]| inner);
        match operation {
            Add | Subtract if b.is(0.0) => Some(a),
            Subtract if a.is(0.0) => Some(-b),
            Subtract if a.is_same(b) => Some(Self::Known(0.0)),
            Add => (negated(b).map(|b| a - b)).or_else(|| negated(a).map(|a| b - a)),
            Subtract => negated(b).map(|b| a + b),
            Multiply if b.is(0.0) => Some(b),
            Multiply | Divide if b.is(1.0) => Some(a),
            Multiply if b.is(-1.0) => Some(-a),
            Multiply => {
                let [inner, factor] = a.operands_of(Multiply)?;
                Some(inner * (factor.known()? * b.known()?))
            }
            Divide if a.is(0.0) => Some(a),
            Divide if a.is_same(b) => Some(Self::Known(1.0)),
            Min | Max if a.is_same(b) => Some(a),
            Negate => negated(a),
            Log => a.operands_of(Exp).map(|[inner, _]| inner),
            IfPositive if b.is_same(c) => Some(b),
            IfPositive => a.known().map(|test| if test > 0.0 { b } else { c }),
            _ => None,
        }
    }

    #[inline(never)]
    fn record(operation: Operation, mut operands: [Self; 3]) -> Self {
        use Operation::{Add, Max, Min, Multiply};
        let Some(graph) = operands.iter().find_map(|operand| operand.graph()) else {
            let values = operands.map(|operand| operand.known().unwrap_or_default());
            return Self::Known(operation.apply(values));
        };
        let rank = |operand: Self| match operand {
            Self::Known(_) => usize::MAX,
            Self::Recorded(_, place) => place,
        };
        if matches!(operation, Add | Multiply | Min | Max) && rank(operands[0]) > rank(operands[1])
        {
            operands = [operands[1], operands[0], operands[1]];
        }
        Self::shortcut(operation, operands).unwrap_or_else(|| {
            let places = operands.map(|operand| graph.place(operand));
            Self::Recorded(graph, graph.insert(Node::Step(operation, places)))
        })
    }

    #[inline(never)]
    fn unary(self, operation: Operation) -> Self {
        Self::record(operation, [self; 3])
    }

    #[inline(always)]
    fn binary(self, operation: Operation, other: impl Operand<Self>) -> Self {
        self.with(operation, other.like(self))
    }

    /// The physics has thousands of these calls, so each must be short.
    #[inline(never)]
    fn with(self, operation: Operation, other: Self) -> Self {
        Self::record(operation, [self, other, self])
    }
}

impl std::fmt::Debug for Expression<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Known(value) => value.fmt(f),
            Self::Recorded(_, place) => write!(f, "node {place}"),
        }
    }
}

impl Default for Expression<'_> {
    fn default() -> Self {
        Self::Known(0.0)
    }
}

impl From<f64> for Expression<'_> {
    fn from(value: f64) -> Self {
        Self::Known(value)
    }
}

impl Takes<f64> for Expression<'_> {
    fn take(self, value: f64) -> Self {
        value.into()
    }
}

impl Takes<Self> for Expression<'_> {
    fn take(self, value: Self) -> Self {
        value
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $operation:ident),+) => {$(
        impl<T: Operand<Self>> $operator<T> for Expression<'_> {
            type Output = Self;
            fn $method(self, other: T) -> Self {
                self.binary(Operation::$operation, other)
            }
        }
    )+};
}
operators!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);

impl Neg for Expression<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.unary(Operation::Negate)
    }
}

impl Arithmetic for Expression<'_> {
    /// Generated code may run in single precision.
    const TINY: f64 = 1e-18;

    fn min(self, other: impl Operand<Self>) -> Self {
        self.binary(Operation::Min, other)
    }

    fn max(self, other: impl Operand<Self>) -> Self {
        self.binary(Operation::Max, other)
    }

    fn abs(self) -> Self {
        self.unary(Operation::Abs)
    }

    #[inline(never)]
    fn sqrt(self) -> Self {
        let is_differentiated = self.purpose() == Purpose::Equations;
        (self + UNDER_ROOT * f64::from(is_differentiated)).unary(Operation::Sqrt)
    }

    fn log2(self) -> Self {
        self.ln() * LOG2_E
    }

    fn exp2(self) -> Self {
        (self * LN_2).exp()
    }

    fn if_positive(self, yes: impl Operand<Self>, no: impl Operand<Self>) -> Self {
        Self::record(Operation::IfPositive, [self, yes.like(self), no.like(self)])
    }

    #[inline(never)]
    fn saturate(self, low: f64, high: f64) -> Self {
        if self.purpose() == Purpose::Step {
            self.clamp(low, high)
        } else {
            self
        }
    }
}

impl Number for Expression<'_> {
    fn known(self) -> Option<f64> {
        match self {
            Self::Known(value) => Some(value),
            Self::Recorded(..) => None,
        }
    }

    fn exp(self) -> Self {
        self.unary(Operation::Exp)
    }

    fn ln(self) -> Self {
        self.unary(Operation::Log)
    }

    fn powf(self, exponent: impl Operand<Self>) -> Self {
        (self.ln() * exponent).exp()
    }

    fn sin_cos(self) -> (Self, Self) {
        (self.unary(Operation::Sin), self.unary(Operation::Cos))
    }

    fn tan(self) -> Self {
        self.unary(Operation::Tan)
    }

    fn asin(self) -> Self {
        self.unary(Operation::Asin)
    }

    fn atan(self) -> Self {
        self.unary(Operation::Atan)
    }

    fn onset(self, width: impl FnOnce() -> Self) -> Self {
        if self.graph().is_some() && self.purpose() != Purpose::Equations {
            return self.if_positive(1.0, 0.0);
        }
        (self / width()).smooth_step()
    }
}
