//! The `planematch` command.

fn main() -> std::process::ExitCode {
    planematch_cli::run(std::env::args_os()).into()
}
