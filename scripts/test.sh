#!/usr/bin/env bash
# Installs what the tests need and runs them all, on the release build.
source "$(dirname "$0")/setup.sh"

need_packages clang g++ gcc-arm-none-eabi libclang-dev libnewlib-dev libtbb12 locales valgrind

# The Python package is installed as a user would. It has a manifest of its own, so that nothing else needs Python.
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
(
    need_python -r scripts/requirements.txt
    CARGO_TARGET_DIR=$target/python need_python --no-build-isolation --no-deps --force-reinstall .
) &
cargo build --locked --release --lib --bins --tests --examples
wait $!

# The hosts mostly use one core, so they run beside the rest.
pytest -q &
cargo test --locked --release

# The fmi crate needs libclang, so it has a manifest of its own.
"$target/release/frbd" fmu --out "$target/importer/fmus"
FRBD_FMUS="$target/importer/fmus" cargo test --locked --manifest-path tests/importer/Cargo.toml --target-dir "$target/importer"
wait $!
