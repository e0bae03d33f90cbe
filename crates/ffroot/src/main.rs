//! The `ffroot` command.

fn main() -> std::process::ExitCode {
    ffroot::main()
}
