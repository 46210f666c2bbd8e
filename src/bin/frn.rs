//! `frn`: Floater's worksheet functions without Excel.

fn main() -> std::process::ExitCode {
    floater::run_command_line()
}
