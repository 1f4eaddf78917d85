//! Builds the binary of the FMUs for the program to embed, so that an installed `frbd` needs
//! neither its source nor a compiler. That binary is this same crate with the feature `fmu` alone.

use std::env;
use std::error::Error;
use std::path::PathBuf;
use std::process::Command;

fn main() -> Result<(), Box<dyn Error>> {
    let (target, system) = (env::var("TARGET")?, env::var("CARGO_CFG_TARGET_OS")?);
    let has = |feature: &str| env::var_os(format!("CARGO_FEATURE_{feature}")).is_some();
    println!("cargo::rerun-if-changed=build.rs");
    if system == "linux" && has("C") {
        // A thread that has stepped a batch runs this library's destructors on exit, even after dlclose.
        // The FMU's binary has no such destructors, and so can be unloaded.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libfrbd.so");
    }
    if !has("CLI") {
        return Ok(());
    }

    let out = PathBuf::from(env::var("OUT_DIR")?);
    let embedded = out.join("fmu_binary");
    println!("cargo::rerun-if-env-changed=FRBD_FMU_BINARY");
    if let Some(given) = env::var_os("FRBD_FMU_BINARY") {
        // The release script builds it beforehand, with its own linker.
        println!("cargo::rerun-if-changed={}", given.display());
        std::fs::copy(given, embedded)?;
        return Ok(());
    }
    if env::var_os("CLIPPY_ARGS").is_some() {
        // Nothing is linked, so nothing is missed.
        return Ok(std::fs::write(embedded, [])?);
    }

    for source in [
        "Cargo.toml",
        "src/lib.rs",
        "src/error.rs",
        "src/model",
        "src/simd",
        "src/solver",
        "src/symbolic",
        "src/files/road",
        "src/files/saved",
        "src/component",
        "src/ffi",
    ] {
        println!("cargo::rerun-if-changed={source}");
    }
    let (profile, folder) = if env::var("PROFILE")? == "release" {
        ("fmu", "fmu")
    } else {
        ("dev", "debug")
    };
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo.args([
        "rustc",
        "--lib",
        "--crate-type=cdylib",
        "--no-default-features",
        "--features=fmu",
    ]);
    cargo
        .args(["--profile", profile, "--target", &target, "--target-dir"])
        .arg(out.join("build"));
    cargo.env("CARGO_BUILD_BUILD_DIR", out.join("build"));
    for (name, _) in
        env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("CARGO_FEATURE_"))
    {
        cargo.env_remove(name);
    }
    if !cargo.stdout(std::io::stderr()).status()?.success() {
        return Err("the binary of the FMUs did not build".into());
    }
    let file = match system.as_str() {
        "windows" => "frbd.dll",
        "macos" => "libfrbd.dylib",
        _ => "libfrbd.so",
    };
    std::fs::copy(
        out.join("build").join(target).join(folder).join(file),
        embedded,
    )?;
    Ok(())
}
