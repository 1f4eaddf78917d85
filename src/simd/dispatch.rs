//! Chooses the [`Real`](super::Real) for this processor at run time.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::wide;
use super::{Job, Scalar};
use crate::error::Error;

/// The instructions with which a contact computes. The choice changes results only by rounding,
/// which on x86-64 is that of single precision while the tread rolls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// One bristle at a time, on any processor.
    Portable,
    /// x86-64 with AVX2 and FMA.
    Avx2,
    /// x86-64 with AVX-512, from Ice Lake and Zen 4 on.
    Avx512,
    /// 64-bit Arm.
    Neon,
}

impl InstructionSet {
    /// The sets that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let is_available = |set: &Self| match set {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => wide::Avx2::is_available(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => wide::Avx512::is_available(),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => wide::Neon::is_available(),
            _ => false,
        };
        [Self::Portable, Self::Neon, Self::Avx2, Self::Avx512]
            .into_iter()
            .filter(is_available)
    }

    pub(crate) fn fastest() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// Itself, if this processor has it.
    pub(crate) fn checked(self) -> Result<Self, Error> {
        let found = Self::available().find(|&available| available == self);
        found.ok_or_else(|| {
            Error::invalid(format!("this processor lacks the instruction set {self:?}"))
        })
    }

    /// Runs the job in single precision, or hands it back where this set has none. AVX-512 takes the code of
    /// AVX2, unless the job can work on [`DOUBLE_BLOCK`](super::DOUBLE_BLOCK) cells at once.
    pub(crate) fn run_in_single_precision<J: Job>(
        self,
        job: J,
        takes_double_blocks: bool,
    ) -> Result<J::Output, J> {
        match (self, takes_double_blocks) {
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512, true) => wide::Avx512Single::run(job),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2 | Self::Avx512, _) => wide::Avx2Single::run(job),
            _ => Err(job),
        }
    }

    /// Runs a job that needs no more than single precision, with the least code.
    pub(crate) fn run_roughly<J: Job>(self, job: J) -> J::Output {
        if cfg!(target_arch = "x86_64") {
            (self.run_in_single_precision(job, false)).unwrap_or_else(|job| job.run(Scalar(0.0)))
        } else {
            self.run_narrow(job)
        }
    }

    /// Runs the job with these instructions, or one cell at a time where the processor lacks them.
    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        #[cfg(target_arch = "x86_64")]
        let job = match self {
            Self::Avx512 => match wide::Avx512::run(job) {
                Ok(output) => return output,
                Err(job) => job,
            },
            _ => job,
        };
        self.run_narrow(job)
    }

    /// The same with AVX2 in place of AVX-512, for a job that is too rare to be worth a further copy of its code.
    pub(crate) fn run_narrow<J: Job>(self, job: J) -> J::Output {
        let outcome = match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 | Self::Avx512 => wide::Avx2::run(job),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => wide::Neon::run(job),
            _ => Err(job),
        };
        outcome.unwrap_or_else(|job| job.run(Scalar(0.0)))
    }
}
