//! Runs the commands that the manual and the help show.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{ffroot, shell};

fn pages(directory: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(directory)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| {
        if path.is_dir() {
            pages(&path)
        } else {
            vec![path]
        }
    });
    found
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .collect()
}

/// Each `$ ` command of the `console` blocks, with its output. A command goes on after a line that
/// ends in a backslash, and on lines that start with `> `.
fn examples(page: &str) -> Vec<(String, String)> {
    let mut examples: Vec<(String, String)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        assert!(
            block.starts_with("$ "),
            "a console block starts with a command: {block}"
        );
        for line in block.lines().take_while(|line| !line.starts_with("```")) {
            if let Some(command) = line.strip_prefix("$ ") {
                examples.push((format!("{command}\n"), String::new()));
                continue;
            }
            let (command, output) = examples.last_mut().unwrap();
            if output.is_empty() && (line.starts_with("> ") || command.ends_with("\\\n")) {
                *command += &format!("{}\n", line.strip_prefix("> ").unwrap_or(line));
            } else {
                *output += &format!("{line}\n");
            }
        }
    }
    examples
}

/// The commands of one page run in order in one empty directory, so they may pass files along.
#[test]
fn console_blocks_show_the_real_output() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let (mut count, mut wrong) = (0, String::new());
    for page in pages(&workspace.join("docs"))
        .into_iter()
        .chain([workspace.join("README.md")])
    {
        let directory = tempfile::tempdir().unwrap();
        for (command, output) in examples(&fs::read_to_string(&page).unwrap_or_default()) {
            assert!(
                !command.starts_with("cargo "),
                "use an sh block for {command}"
            );
            let run = shell(&command, directory.path());
            // An example with no output must still not be a refusal.
            let has_hidden_warning = run.stderr.contains("warning") && !output.contains("warning");
            if run.stdout != output
                || has_hidden_warning
                || output.is_empty() && !matches!(run.code, Some(0 | 1))
            {
                wrong += &format!(
                    "{}\n$ {command}shown:\n{output}real:\n{run:?}\n\n",
                    page.display()
                );
            }
            count += 1;
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
    assert!(count > 0, "no examples were found");
}

/// Whether the page has a heading that GitHub gives this anchor.
fn has_anchor(page: &str, anchor: &str) -> bool {
    let is_kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
    page.lines()
        .filter(|line| line.starts_with('#'))
        .map(|line| String::from_iter(line.to_lowercase().chars().filter(is_kept)))
        .any(|heading| heading.trim().replace(' ', "-") == anchor)
}

#[test]
fn every_link_leads_to_a_file_and_its_heading() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let front = ["README.md", "CHANGELOG.md"].map(|name| workspace.join(name));
    let mut broken = Vec::new();
    for page in pages(&workspace.join("docs")).into_iter().chain(front) {
        let text = fs::read_to_string(&page).unwrap();
        let links = text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => Ok(text.clone()),
                _ => fs::read_to_string(page.parent().unwrap().join(file)),
            };
            if !target.is_ok_and(|target| anchor.is_empty() || has_anchor(&target, anchor)) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_examples_in_the_help_work() {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("coefficients.txt"), "-4\n0\n1\n").unwrap();
    for command in [
        "root",
        "nonresidue",
        "unity",
        "generator",
        "solve",
        "ec-root",
        "ec-order",
        "ec-lift",
        "batch",
    ] {
        let help = ffroot(&format!("{command} --help")).stdout;
        let (_, examples) = help.split_once("\nExample").expect("an example");
        let examples = examples.lines().skip(1).take_while(|line| !line.is_empty());
        for example in examples {
            let run = shell(example, directory.path());
            assert!(
                run.code == Some(0)
                    && !run.stdout.contains("error")
                    && !run.stderr.contains("warning"),
                "{example}: {run:?}"
            );
        }
    }
}
