//! The `frbd` program. None of it is linked into the libraries or the FMUs.

mod cli;
mod fit;
mod package;

fn main() -> std::process::ExitCode {
    cli::run()
}
