//! The `planematch` command.

#[cfg(target_os = "linux")]
mod huge_pages;

fn main() -> std::process::ExitCode {
    planematch_cli::run(std::env::args_os()).into()
}
