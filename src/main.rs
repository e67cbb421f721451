fn main() -> std::process::ExitCode {
    gb::run_command_line()
}
