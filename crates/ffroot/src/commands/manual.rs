//! `ffroot completions` and `ffroot man`, both made from the definition of the command line.

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::context::Context;
use crate::failure::{Failure, Outcome};

/// Prints the completion script for `shell`.
pub fn completions(mut root: Command, shell: Shell, context: &Context) -> Result<Outcome, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut root, "ffroot", &mut script);
    context.output.lines(&script).map(|()| Outcome::Yes)
}

/// Prints one page, with a section for each command.
pub fn man(root: Command, context: &Context) -> Result<Outcome, Failure> {
    let root = root.disable_help_subcommand(true);
    let mut page = Vec::new();
    let man = Man::new(root.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let mut sections = Roff::new();
    let overview = root
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    verbatim(&mut sections, "OVERVIEW", &overview);
    for command in root.get_subcommands() {
        let name = format!("ffroot {}", command.get_name());
        let help = command
            .clone()
            .bin_name(&name)
            .disable_help_flag(true)
            .render_long_help();
        verbatim(&mut sections, &name.to_uppercase(), &help.to_string());
    }
    sections.to_writer(&mut page)?;
    context.output.lines(&page).map(|()| Outcome::Yes)
}

fn verbatim(page: &mut Roff, heading: &str, text: &str) {
    page.control("SH", [heading]).control("nf", []);
    for line in text.lines() {
        page.text([roman(line)]);
    }
    page.control("fi", []);
}
