//! Tyres of one [`Design`] step together, each in a lane of the vector registers.
//!
//! What comes before and after the nodes is a [`Routine`]. The nodes run in single precision where the processor gains
//! by that. A tyre whose numbers do not suit it, or that has something to report, is left to take the step alone.

use std::sync::Arc;

use super::SHARE;
use crate::component::design::Design;
use crate::component::intervals::Intervals;
use crate::component::routine::Routine;
use crate::component::wheel::seat::WheelSeat;
use crate::model::signals::Inputs;
use crate::model::wheel::WheelParameters;
use crate::simd::cache::prefetch;
use crate::simd::dispatch::InstructionSet;
use crate::simd::room::Stacked;
use crate::simd::{BLOCK, Job, Real};
use crate::solver::polynomial::scheme::Scheme;
use crate::solver::polynomial::task::Past;
use crate::solver::polynomial::tread::Tread;
use crate::symbolic::lockstep::{Cursor, FIRST_RESULT, Register, Registers};

/// Fewer alike tyres would gain little. So the wheels of one vehicle step exactly as they would alone.
pub(super) const SMALLEST: usize = 20;
/// The most numbers that the nodes of a tyre may need in a group. Each takes a line and a half of the cache.
const MOST_ROOM: usize = 1000;
/// A shorter step, in s, would lose too many digits in single precision.
const SHORTEST: f64 = 0.99e-5;

type Placed<'a> = Option<(usize, Seat<'a>)>;

/// What the groups of one thread work in. It lies on the stack.
pub(super) struct Workspace {
    registers: Registers,
    room: Room,
}

type Room = Stacked<{ MOST_ROOM * 3 / 2 }>;

/// A tyre that could step in a group.
pub(crate) struct Seat<'a> {
    pub design: &'a Arc<Design>,
    pub tread: &'a mut Tread,
    pub rider: Rider<'a>,
}

pub(crate) enum Rider<'a> {
    Contact(&'a Inputs),
    Wheel(WheelSeat<'a>),
}

fn room(scheme: &Scheme) -> usize {
    2 * scheme.size() + scheme.room(1)
}

/// Whether the nodes of a tyre fit a group, and the powers of its numbers stay well within the range of single precision.
pub(crate) fn suits(p: &WheelParameters, scheme: &Scheme) -> bool {
    let used = p.contact.branches[..=p.contact.n].iter();
    let frictions = [
        p.contact.mu_s_x,
        p.contact.mu_s_y,
        p.contact.mu_d_x,
        p.contact.mu_d_y,
    ];
    frictions
        .iter()
        .all(|friction| (0.02..20.0).contains(friction))
        && used
            .flat_map(|branch| [branch.k_x, branch.k_y])
            .all(|k| (1e-3..1e7).contains(&k))
        && p.contact.a.min(p.contact.b) > 1e-4
        && room(scheme) <= MOST_ROOM
}

/// The same for the motion of a step that has left this `past`.
#[inline(always)]
fn was_moderate(past: &Past) -> bool {
    let Past {
        motion,
        per_load: [fx, fy, mz],
        ..
    } = past;
    Routine::has_held(past)
        && fx.abs() + fy.abs() + mz.abs() < 1e3
        && (motion.load == 0.0 || (0.01..100.0).contains(&motion.friction_scale))
}

impl Rider<'_> {
    #[inline(always)]
    fn prefetch(&self) {
        match self {
            Self::Contact(inputs) => prefetch(*inputs),
            Self::Wheel(wheel) => wheel.prefetch(),
        }
    }
}

impl Seat<'_> {
    /// Writes the variables of the routine into its `lane`. Returns whether its inputs suit that.
    #[inline(always)]
    fn board(&mut self, interval: usize, lane: usize, registers: &mut Registers) -> bool {
        let mut cursor = Cursor { register: 1, lane };
        let past = if interval == 0 {
            self.tread.rewind()
        } else {
            self.tread.pending()
        };
        past.map(&mut |value| cursor.put(registers, value));
        match &self.rider {
            Rider::Contact(inputs) => {
                inputs.map(&mut |_, value| cursor.put(registers, value));
                inputs.is_in_range()
            }
            Rider::Wheel(wheel) => wheel.board(interval, cursor, registers),
        }
    }

    /// Takes the results from its `lane`. Returns whether they stand.
    #[inline(always)]
    fn alight(&mut self, interval: usize, lane: usize, registers: &Registers) -> bool {
        let mut cursor = Cursor {
            register: FIRST_RESULT,
            lane,
        };
        *self.tread.pending_mut() = Past::default().map(&mut |_| cursor.take(registers));
        was_moderate(self.tread.pending())
            && match &mut self.rider {
                Rider::Contact(_) => true,
                Rider::Wheel(wheel) => {
                    wheel.alight(&self.design.parameters, interval, cursor, registers)
                }
            }
    }
}

/// The step of a group's nodes, from its task in the registers to its answer there.
struct Nodes<'a> {
    routine: &'a Routine,
    scheme: &'a Scheme,
    workspace: &'a mut Workspace,
    /// The old and the new states of each lane. One without a tyre has no new ones.
    from: [&'a [f64]; BLOCK],
    to: [&'a mut [f64]; BLOCK],
}

impl Job for Nodes<'_> {
    type Output = ();

    #[inline(always)]
    fn run<R: Real>(mut self, zero: R) {
        // Without vector registers no group is formed, and its code need not be built.
        assert!(R::LANES > 1);
        let Self {
            routine, scheme, ..
        } = self;
        let Workspace {
            registers,
            room: stack,
        } = self.workspace;
        let (from, room) = stack.lend(zero, room(scheme)).split_at_mut(scheme.size());
        let (to, room) = room.split_at_mut(scheme.size());
        if scheme.nodes.len() < scheme.stride {
            // No step writes the places that carry no load.
            to.fill(zero);
        }
        for at in (0..BLOCK).step_by(R::LANES) {
            let task = routine.task.map(
                #[inline(always)]
                |register| zero.load(&registers[usize::from(register)].0, at),
            );
            zero.gather(&self.from[at..][..R::LANES], from);
            let answer = scheme.step::<R, R, R>((zero, zero), &task, (from, to), room);
            R::scatter(to, &mut self.to[at..][..R::LANES]);
            for (part, register) in answer.parts().into_iter().zip(routine.answer.parts()) {
                part.store(&mut registers[usize::from(register)].0, at);
            }
        }
    }
}

impl Workspace {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            registers: [Register([0.0; BLOCK]); _],
            room: Room::new(),
        }
    }

    /// Tries so many intervals of this `length` for a `group`, with the place of each in its share. Those `ahead` come next.
    fn try_group(
        &mut self,
        (group, ahead): (&mut [Placed], &[Placed]),
        (count, length): (usize, f64),
        is_done: &mut [bool; SHARE],
    ) {
        let Some((_, Seat { design, tread, .. })) = &group[0] else {
            return;
        };
        let (design, instructions): (&Design, _) = (design, tread.instructions);
        let Some(routine) = &design.routine else {
            return;
        };
        (group.iter().flatten()).for_each(|&(place, _)| is_done[place] = true);
        for interval in 0..count {
            self.registers[0].0 = [length; BLOCK];
            for (lane, entry) in (0..BLOCK).zip(&mut *group) {
                if let Some(Some((_, next))) = ahead.get(lane) {
                    next.rider.prefetch();
                }
                if let Some((place, seat)) = entry {
                    is_done[*place] &= seat.board(interval, lane, &mut self.registers);
                }
            }
            routine.lockstep.run(instructions, 0, &mut self.registers);
            let (mut from, mut to): ([&[f64]; BLOCK], [&mut [f64]; BLOCK]) = Default::default();
            for (lane, entry) in group.iter_mut().enumerate() {
                match entry {
                    Some((_, seat)) => (from[lane], to[lane]) = seat.tread.step_elsewhere(),
                    None => from[lane] = from[0],
                }
            }
            instructions.run_roughly(Nodes {
                routine,
                scheme: &design.scheme,
                workspace: self,
                from,
                to,
            });
            routine.lockstep.run(instructions, 1, &mut self.registers);
            for (lane, entry) in (0..BLOCK).zip(&mut *group) {
                if let Some(Some((_, next))) = ahead.get(lane) {
                    next.tread.prefetch();
                }
                if let Some((place, seat)) = entry {
                    is_done[*place] &= seat.alight(interval, lane, &self.registers);
                }
            }
        }
    }

    /// Tries the `step` of those `seats` that have enough others of their design, and marks each for which that is done.
    #[inline(never)]
    pub fn try_all(
        &mut self,
        seats: &mut [Option<Seat>; SHARE],
        step: f64,
        is_done: &mut [bool; SHARE],
    ) {
        let intervals = Intervals::new(crate::Solver::Polynomial, step, false);
        let Some(length) = intervals
            .common_length()
            .filter(|&length| length > SHORTEST)
        else {
            return;
        };
        let mut alike = [const { None }; SHARE];
        for first in 0..SHARE {
            let Some(Seat { design, tread, .. }) = &seats[first] else {
                continue;
            };
            let (design, set) = (*design, tread.instructions);
            let is_alike = |seat: &mut Seat| {
                Arc::ptr_eq(seat.design, design) && seat.tread.instructions == set
            };
            let mut count = 0;
            for (place, seat) in seats.iter_mut().enumerate().skip(first) {
                if let Some(seat) = seat.take_if(is_alike) {
                    alike[count] = Some((place, seat));
                    count += 1;
                }
            }
            if count < SMALLEST || !design.forms_groups || set == InstructionSet::Portable {
                continue;
            }

            // A batch does not fit the cache. Each group is fetched while the one before it steps.
            alike[count..].fill_with(|| None);
            for (_, seat) in alike[..BLOCK].iter().flatten() {
                seat.rider.prefetch();
                seat.tread.prefetch();
            }
            for start in (0..=count - SMALLEST).step_by(BLOCK) {
                let (group, ahead) = alike[start..].split_at_mut(BLOCK);
                self.try_group((group, ahead), (intervals.count, length), is_done);
            }
        }
    }
}
