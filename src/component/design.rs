//! What tyres with the polynomial solver and the same parameters have in common. Those that share it can step as a group.

use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use super::batch::group;
use super::instance::Model;
use super::routine::Routine;
use crate::error::Result;
use crate::model::rheology::ModalForm;
use crate::model::wheel::WheelParameters;
use crate::solver::polynomial::scheme::{Scheme, check};
use crate::solver::polynomial::tread::INTERVAL;

/// The binary of an FMU has no batches and no derivatives, and keeps nothing beyond its instances.
pub(super) const IS_LIBRARY: bool = !cfg!(feature = "fmu") || cfg!(feature = "c");
/// A tread that is more than so many times as stiff as its carcass, over an interval, takes two passes.
const STIFF_TREAD: f64 = 5.0;
/// A new tyre is compared with so many of the designs that were asked for last.
const REMEMBERED: usize = 64;

static RECENT: Mutex<Vec<Weak<Design>>> = Mutex::new(Vec::new());

#[derive(Debug)]
pub(crate) struct Design {
    pub model: Model,
    pub parameters: Arc<WheelParameters>,
    pub scheme: Arc<Scheme>,
    /// Its interval on a plane, and on indented ground.
    pub routine: Option<Routine>,
    indented: OnceLock<Option<Routine>>,
    /// Whether it is neither too large nor too extreme for a group.
    pub forms_groups: bool,
}

impl Design {
    /// Of this `model` with valid parameters. The contact takes its part of them.
    pub fn of(model: Model, p: &WheelParameters) -> Result<Arc<Self>> {
        if !IS_LIBRARY {
            return Self::new(model, p).map(Arc::new);
        }
        let lock = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        let find = |recent: &[Weak<Self>]| {
            let mut alive = recent.iter().filter_map(Weak::upgrade);
            alive.find(|design| design.model == model && *design.parameters == *p)
        };
        if let Some(same) = find(&lock()) {
            return Ok(same);
        }

        // No other thread waits while it is made, so one may have made the same.
        let (design, mut recent) = (Arc::new(Self::new(model, p)?), lock());
        Ok(find(&recent).unwrap_or_else(|| {
            recent.retain(|design| design.strong_count() > 0);
            recent.truncate(REMEMBERED - 1);
            recent.insert(0, Arc::downgrade(&design));
            design
        }))
    }

    fn new(model: Model, p: &WheelParameters) -> Result<Self> {
        let scheme = scheme(model, p)?;
        let routine = if IS_LIBRARY {
            Routine::new((model, p, &scheme), false)
        } else {
            None
        };
        Ok(Self {
            model,
            parameters: Arc::new(*p),
            forms_groups: routine.is_some() && group::suits(p, &scheme),
            routine,
            indented: OnceLock::new(),
            scheme: Arc::new(scheme),
        })
    }

    /// The routine of a wheel under round cams. It is recorded at the first call.
    pub fn indented(&self) -> Option<&Routine> {
        if !IS_LIBRARY {
            return None;
        }
        let record = || Routine::new((self.model, &self.parameters, &self.scheme), true);
        self.indented.get_or_init(record).as_ref()
    }
}

/// The nodes of this `model` with valid parameters, whatever their `solver`.
pub(crate) fn scheme(model: Model, p: &WheelParameters) -> Result<Scheme> {
    check(&p.contact)?;
    let is_wheel = model == Model::Wheel;

    // One pass will do where the guess of the slip is good: on a rigid belt, or behind a carcass that is not much softer than the tread.
    let glassy = ModalForm::new(&p.contact)?.glassy() * p.contact.fz_nominal;
    let is_soft =
        |tread: f64, spring: f64, damper: f64| tread > STIFF_TREAD * (spring + damper / INTERVAL);
    let is_hard_to_guess = match is_wheel {
        true => {
            is_soft(glassy.m11, p.carcass_stiffness_x, p.carcass_damping_x)
                || is_soft(glassy.m22, p.carcass_stiffness_y, p.carcass_damping_y)
        }
        false => p.contact.belt_compliance > 0.0,
    };
    let mut scheme = Scheme::new(&p.contact, 1 + usize::from(is_hard_to_guess))?;
    scheme.measures_losses = is_wheel && p.thermal;
    Ok(scheme)
}
