//! The `monogenic` command. It parses, calls the library and prints.

mod failure;
mod options;
mod output;

use clap::{CommandFactory, Parser, Subcommand};
use failure::Failure;
use std::process::ExitCode;

/// Finds every generator of a power integral basis of a number field, and proves that there are no more.
#[derive(Parser)]
#[command(name = "monogenic", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(monogenic completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "monogenic", &mut script);
            output::answer(script)
        }
    }
}

fn main() -> ExitCode {
    match run(Cli::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            output::message(&failure);
            ExitCode::from(failure.status as u8)
        }
    }
}
