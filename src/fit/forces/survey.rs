//! What a log varies, and so what it can show.

use crate::files::rig_log::{Log, Run, Sample};
use crate::model::algebra::{Axis, rms};

/// The value below which this `share` of the values lies.
pub(super) fn quantile(values: impl Iterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<_> = values.filter(|value| value.is_finite()).collect();
    let index = (share * values.len() as f64) as usize;
    (index < values.len()).then(|| *values.select_nth_unstable_by(index, f64::total_cmp).1)
}

/// A pressure or a temperature, unless it is zero for want of a column.
pub(super) fn given(value: f64) -> Option<f64> {
    (value > 0.0).then_some(value)
}

/// Whether the `samples` slip along `axis` by more than a rig's small errors.
fn slips(samples: &[Sample], axis: Axis) -> bool {
    let size = |axis: Axis| rms(samples.iter().map(|sample| sample.slip_velocity[axis]));
    size(axis) > 0.03 * size(Axis::X).max(size(Axis::Y))
}

impl Log {
    pub(super) fn of(&self, run: &Run) -> &[Sample] {
        &self.samples[run.rows.clone()]
    }

    /// Among the rows with a load and with this `value`.
    pub(super) fn quantile(
        &self,
        share: f64,
        value: impl Fn(&Sample) -> Option<f64>,
    ) -> Option<f64> {
        quantile(
            self.samples
                .iter()
                .filter(|sample| sample.load > 0.0)
                .filter_map(value),
            share,
        )
    }

    /// The lowest and the highest `value`, but for outliers.
    pub(super) fn range(&self, value: impl Fn(&Sample) -> Option<f64>) -> Option<(f64, f64)> {
        self.quantile(0.03, &value).zip(self.quantile(0.97, &value))
    }

    fn ratio(&self, value: impl Fn(&Sample) -> f64) -> f64 {
        self.range(|sample| given(value(sample)))
            .map_or(1.0, |(low, high)| high / low)
    }

    /// Whether a `run` corners on a free wheel, so that its Fx is drag and says nothing of the tread.
    pub(super) fn rolls_freely(&self, run: &Run) -> bool {
        (run.has_force[1] || run.has_force[2])
            && slips(self.of(run), Axis::Y)
            && !slips(self.of(run), Axis::X)
    }

    /// Which of Fx, Fy and Mz are fitted in a `run`.
    pub(super) fn fitted_forces(&self, run: &Run) -> Vec<usize> {
        (usize::from(self.rolls_freely(run))..3)
            .filter(|&channel| run.has_force[channel])
            .collect()
    }

    /// Whether some run has this one of them.
    pub(super) fn fits(&self, channel: usize) -> bool {
        self.runs
            .iter()
            .any(|run| self.fitted_forces(run).contains(&channel))
    }

    /// Whether a run slips along `axis`, and has a force that shows it.
    pub(super) fn shows(&self, axis: Axis) -> bool {
        let has_force =
            |run: &Run| run.has_force[axis as usize] || (axis == Axis::Y && run.has_force[2]);
        self.runs
            .iter()
            .any(|run| has_force(run) && slips(self.of(run), axis))
    }

    /// Whether the slip along `axis` changes while the rig records, and not only in the gaps.
    pub(super) fn shows_lag(&self, axis: Axis) -> bool {
        let changes = |record: &[Sample]| {
            let slips = || record.iter().map(|sample| sample.slip_velocity[axis]);
            let span = slips().fold(f64::MIN, f64::max) - slips().fold(f64::MAX, f64::min);
            span > 0.005 * record[0].speed
        };
        let records = |run| self.of(run).chunk_by(|_, next| next.step.is_some());
        self.runs.iter().flat_map(records).any(changes)
    }

    /// The highest load over the lowest.
    pub(super) fn load_ratio(&self) -> f64 {
        self.ratio(|sample| sample.load)
    }

    pub(super) fn varies_load(&self) -> bool {
        self.load_ratio() > 1.2
    }

    pub(super) fn varies_speed(&self) -> bool {
        self.ratio(|sample| sample.speed) > 1.5
    }

    pub(super) fn varies_pressure(&self) -> bool {
        self.ratio(|sample| sample.rig.inflation_pressure) > 1.1
    }

    /// The lowest and the highest of the tread, in K.
    pub(super) fn temperatures(&self) -> Option<(f64, f64)> {
        self.range(|sample| given(sample.rig.temperature))
    }

    pub(super) fn varies_temperature(&self) -> bool {
        self.temperatures()
            .is_some_and(|(low, high)| high - low > 4.0)
    }

    /// Whether the wheel leans by more than a rig's small errors.
    pub(super) fn has_camber(&self) -> bool {
        self.range(|sample| Some(sample.rig.camber))
            .is_some_and(|(low, high)| high.max(0.0) - low.min(0.0) > 0.005)
    }

    /// To either side, in rad.
    pub(super) fn highest_camber(&self) -> f64 {
        self.quantile(0.97, |sample| Some(sample.rig.camber.abs()))
            .unwrap_or_default()
    }

    /// Whether a fair share of the rows slip along both axes at once.
    pub(super) fn combines_slips(&self) -> bool {
        let lesser = |sample: &Sample| {
            let slip = sample.slip_velocity;
            Some(slip.x.abs().min(slip.y.abs()) / sample.speed.max(1e-9))
        };
        self.quantile(0.95, lesser).is_some_and(|slip| slip > 0.02)
    }

    /// Whether it slips far enough to be near the peak of its force.
    pub(super) fn reaches_peak(&self) -> bool {
        let slip = |sample: &Sample| Some(sample.slip_velocity.length() / sample.speed.max(1e-9));
        self.quantile(0.97, slip).is_some_and(|slip| slip > 0.1)
    }

    /// The most force over the load near this `load`, or a usual figure where the log has little.
    pub(super) fn grip(&self, load: f64) -> f64 {
        let grip = |sample: &Sample| {
            let is_near = (0.75..1.35).contains(&(sample.load / load));
            is_near.then(|| sample.forces[0].hypot(sample.forces[1]) / sample.load)
        };
        let most = self
            .quantile(0.97, grip)
            .filter(|&grip| grip > 0.05)
            .unwrap_or(1.0)
            .min(50.0);
        if self.reaches_peak() {
            most
        } else {
            most.max(1.0)
        }
    }
}
