//! Tyres of one [`Design`] step together, each in a lane of the vector registers.
//!
//! What comes before and after the nodes runs from a [recording](crate::component::recording), in which all that this
//! tyre does not use is gone. The nodes run in single precision where the processor gains by that. A tyre whose
//! numbers do not suit it, or that has something to report, is left to take the step alone.

use std::sync::Arc;

use super::SHARE;
use crate::component::design::Design;
use crate::component::instance::Model;
use crate::component::intervals::Intervals;
use crate::component::recording::Recording;
use crate::component::wheel::seat::WheelSeat;
use crate::model::signals::Inputs;
use crate::model::variable::Record;
use crate::model::wheel::WheelParameters;
use crate::simd::room::with_room;
use crate::simd::{BLOCK, Job, Real};
use crate::solver::polynomial::scheme::Scheme;
use crate::solver::polynomial::task::{Answer, Past, Task};
use crate::solver::polynomial::tread::Tread;
use crate::symbolic::lockstep::{Cursor, FIRST_RESULT, Lockstep, Register, Registers};
use crate::symbolic::{Graph, Purpose, Tape};

/// A smaller group would gain little. So the wheels of one vehicle step exactly as they would alone.
const SMALLEST: usize = 20;
/// The most states that a tyre may have in a group, and the most numbers that its step may need. They lie on the stack.
const MOST_STATES: usize = 240;
const MOST_ROOM: usize = 1000;
/// A shorter step, in s, would lose too many digits in single precision.
const SHORTEST: f64 = 0.99e-5;

/// The recorded interval of a design.
#[derive(Debug)]
pub(crate) struct Routine {
    lockstep: Lockstep,
    /// The registers of these.
    task: Task<u8>,
    answer: Answer<u8>,
}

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

impl Routine {
    pub fn new(model: Model, p: &WheelParameters, scheme: &Scheme) -> Option<Self> {
        if scheme.size() > MOST_STATES || room(scheme) > MOST_ROOM || !is_moderate(p) {
            return None;
        }
        let graph = Graph::new(Purpose::ModerateStep);
        let (mut asked, mut early, mut late) = (None, Vec::new(), 0);
        let recording = Recording::new(&graph, (model, p, scheme), &mut |task| {
            let number = |value| {
                early.push(value);
                early.len() - 1
            };
            let answer = Answer {
                per_load: [0, 1, 2],
                slip: [3, 4, 5],
                usage: 6,
                viscous: 7,
            };
            asked = Some((task.map(number), answer));
            answer.map(|_| {
                late += 1;
                graph.variable()
            })
        });
        let tape = Tape::new(&graph, &[early.clone(), recording.results()].concat());
        let (lockstep, (task, answer)) = Lockstep::new(&tape, late, early.len()).zip(asked)?;
        Some(Self {
            task: task.map(|number| lockstep.early_results[number]),
            answer: answer.map(|number| lockstep.late_variables[number]),
            lockstep,
        })
    }
}

/// Whether the powers of its numbers stay well within the range of single precision.
fn is_moderate(p: &WheelParameters) -> bool {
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
}

/// The same for the motion of a step that has left this `past`.
#[inline]
fn was_moderate(
    Past {
        motion, per_load, ..
    }: &Past,
) -> bool {
    let slips =
        motion.slip_velocity.x.abs() + motion.slip_velocity.y.abs() + motion.spin_rate.abs();
    let speeds = slips + motion.tread_velocity.x.abs();
    let stresses = per_load[0].abs() + per_load[1].abs() + per_load[2].abs();
    speeds < 1e3
        && motion.load < 1e9
        && stresses < 1e3
        && (motion.load == 0.0 || (0.01..100.0).contains(&motion.friction_scale))
}

impl Seat<'_> {
    /// Writes the variables of the recording into its `lane`, and its `states`. Returns whether its inputs are valid.
    #[inline]
    fn board(
        &mut self,
        interval: usize,
        lane: usize,
        registers: &mut Registers,
        states: &mut [Register],
    ) -> bool {
        let mut cursor = Cursor { register: 1, lane };
        let past = if interval == 0 {
            self.tread.rewind()
        } else {
            &self.tread.pending
        };
        past.map(&mut |value| cursor.put(registers, value));
        let is_valid = match &self.rider {
            Rider::Contact(inputs) => {
                inputs.map(&mut |_, value| cursor.put(registers, value));
                inputs.check().is_ok()
            }
            Rider::Wheel(wheel) => wheel.board(interval, cursor, registers),
        };
        for (register, &state) in states.iter_mut().zip(self.tread.latest_states()) {
            register.0[lane] = state;
        }
        is_valid
    }

    /// Takes the results and the `states` from its `lane`. Returns whether they stand.
    #[inline]
    fn alight(
        &mut self,
        interval: usize,
        lane: usize,
        registers: &Registers,
        states: &[Register],
    ) -> bool {
        let mut cursor = Cursor {
            register: FIRST_RESULT,
            lane,
        };
        self.tread.pending = self.tread.pending.map(&mut |_| cursor.take(registers));
        for (state, register) in self.tread.next_states().iter_mut().zip(states) {
            *state = register.0[lane];
        }
        self.tread.work += self.design.scheme.nodes.len() as u64;
        was_moderate(&self.tread.pending)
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
    registers: &'a mut Registers,
    states: &'a mut [Register],
}

impl Job for Nodes<'_> {
    type Output = ();

    #[inline(always)]
    fn run<R: Real>(self, zero: R) {
        // Without vector registers no group is formed, and its code need not be built.
        assert!(R::LANES > 1);
        let Self {
            routine,
            scheme,
            registers,
            states,
        } = self;
        with_room::<R, MOST_ROOM, _>(
            room(scheme),
            zero,
            #[inline(always)]
            |room| {
                let (from, room) = room.split_at_mut(states.len());
                let (to, room) = room.split_at_mut(states.len());
                for at in (0..BLOCK).step_by(R::LANES) {
                    let task = routine.task.map(
                        #[inline(always)]
                        |register| zero.load(&registers[usize::from(register)].0, at),
                    );
                    for (state, register) in from.iter_mut().zip(&*states) {
                        *state = zero.load(&register.0, at);
                    }
                    let answer = scheme.step::<R, R, R>((zero, zero), &task, (from, to), room);
                    for (state, register) in to.iter().zip(&mut *states) {
                        state.store(&mut register.0, at);
                    }
                    for (part, register) in answer.parts().into_iter().zip(routine.answer.parts()) {
                        part.store(&mut registers[usize::from(register)].0, at);
                    }
                }
            },
        );
    }
}

/// Tries so many intervals of this `length` for the tyres at these `places`, which have this `design`.
fn try_group(
    seats: &mut [Option<Seat>; SHARE],
    (design, places): (&Design, &[usize]),
    (count, length): (usize, f64),
    registers: &mut Registers,
    is_done: &mut [bool; SHARE],
) {
    let (Some(routine), Some(first)) = (&design.routine, &seats[places[0]]) else {
        return;
    };
    // Its recording takes the pressure of the gas anew in each interval, where a step holds it.
    if count > 1 && design.parameters.thermal {
        return;
    }
    let instructions = first.tread.instructions;
    places.iter().for_each(|&place| is_done[place] = true);
    with_room::<_, MOST_STATES, _>(design.scheme.size(), Register([0.0; BLOCK]), |states| {
        for interval in 0..count {
            registers[0].0 = [length; BLOCK];
            for (lane, &place) in (0..BLOCK).zip(places) {
                is_done[place] &= seats[place]
                    .as_mut()
                    .is_some_and(|seat| seat.board(interval, lane, registers, states));
            }
            routine.lockstep.run(instructions, 0, registers);
            instructions.run_roughly(Nodes {
                routine,
                scheme: &design.scheme,
                registers,
                states,
            });
            routine.lockstep.run(instructions, 1, registers);
            for (lane, &place) in (0..BLOCK).zip(places) {
                is_done[place] &= seats[place]
                    .as_mut()
                    .is_some_and(|seat| seat.alight(interval, lane, registers, states));
            }
        }
    });
}

/// Tries the `step` of those `seats` that have enough others of their design, and marks each for which that is done.
#[inline(never)]
pub(super) fn try_all(seats: &mut [Option<Seat>; SHARE], step: f64, is_done: &mut [bool; SHARE]) {
    let intervals = Intervals::new(crate::Solver::Polynomial, step, false);
    if let Some(length) = intervals
        .common_length()
        .filter(|&length| length > SHORTEST)
        && seats.iter().flatten().count() >= SMALLEST
    {
        try_groups(seats, (intervals.count, length), is_done);
    }
}

/// Apart from the test above, so that a small batch needs little stack.
#[inline(never)]
fn try_groups(
    seats: &mut [Option<Seat>; SHARE],
    intervals: (usize, f64),
    is_done: &mut [bool; SHARE],
) {
    let mut registers = [Register([0.0; BLOCK]); 256];
    let mut waiting = seats.each_ref().map(|seat| {
        seat.as_ref()
            .map(|seat| (seat.design, seat.tread.instructions))
    });
    for first in 0..SHARE {
        let Some((design, set)) = waiting[first] else {
            continue;
        };
        let (mut places, mut count) = ([0; BLOCK], 0);
        for (place, other) in waiting.iter_mut().enumerate().skip(first) {
            if count < BLOCK
                && other
                    .take_if(|other| Arc::ptr_eq(other.0, design) && other.1 == set)
                    .is_some()
            {
                places[count] = place;
                count += 1;
            }
        }
        if count >= SMALLEST && set != crate::InstructionSet::Portable {
            try_group(
                seats,
                (design, &places[..count]),
                intervals,
                &mut registers,
                is_done,
            );
        }
    }
}
