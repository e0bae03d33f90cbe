//! Lists on several threads and machines, and the other programs that a searcher uses.

use std::fs;
use std::process::Command;

use proth::internal::{Format, digest};
use tempfile::TempDir;

use crate::{FFROOT, Run, ffroot, run};

const RANGES: &str = "ABC2 $a*2^$b$c\na: from 3 to 9 step 2\nb: from 60 to 130\nc: in { +1 -1 }\n";

/// Runs `script` in `folder`, with our command on the path.
fn shell(folder: &TempDir, script: &str) -> Run {
    let directory = std::path::Path::new(FFROOT).parent().unwrap().display();
    let path = format!("{directory}:{}", std::env::var("PATH").unwrap());
    let mut command = Command::new("sh");
    command
        .args(["-ec", script])
        .current_dir(folder)
        .env("PATH", path)
        .env("HOME", folder.path());
    Run::of(&mut command, b"")
}

/// Whether `probe` succeeds. CI installs what these tests need, so there it must.
fn is_installed(folder: &TempDir, probe: &str) -> bool {
    let is_there = shell(folder, probe).code == Some(0);
    assert!(
        is_there || std::env::var_os("CI").is_none(),
        "{probe} fails"
    );
    is_there
}

#[test]
fn threads_and_shards_do_not_change_the_answers() {
    let with_quota = RANGES.replacen('\n', " // {number_primes,$a,2}\n", 1);
    for list in [RANGES, &with_quota] {
        let alone = run(&["prime"], list).stdout;
        run(&["prime", "--threads", "3"], list).prints(0, &alone);
        let fifth = alone.match_indices("is prime\n").nth(4).unwrap().0 + "is prime\n".len();
        run(&["prime", "-j3", "--count", "5"], list).prints(0, &alone[..fifth]);
    }
    assert_eq!(
        run(&["prime"], with_quota)
            .stdout
            .matches("is prime")
            .count(),
        8
    );

    let shards =
        ["1/3", "2/3", "3/3"].map(|shard| run(&["prime", "--shard", shard], RANGES).stdout);
    assert!(
        shards
            .iter()
            .all(|shard| (189..=190).contains(&shard.lines().count()))
    );
    let (parts, whole) = (shards.concat(), run(&["prime"], RANGES).stdout);
    let [mut parts, mut whole] = [&parts, &whole].map(|text| Vec::from_iter(text.lines()));
    parts.sort_unstable();
    whole.sort_unstable();
    assert_eq!(parts, whole);
    ffroot("prime 7 --shard 3/2").refuses("from 1");
    ffroot("prime 3*2^2145353+1 3*2^2145353+1 -j2 --timeout 200ms").refuses("timed out");
}

/// Writes the progress file `state` for `list`.
fn store(folder: &TempDir, list: &str, rest: &str) {
    let body = format!("job list {:016x}\n{rest}", digest(list.as_bytes()));
    let format = Format {
        kind: "progress",
        version: 1,
    };
    fs::write(folder.path().join("state"), format.seal(&body)).unwrap();
}

#[test]
fn a_list_that_has_grown_resumes() {
    let folder = TempDir::new().unwrap();
    let resume = |list: &str| {
        shell(
            &folder,
            &format!("printf '{list}' | ffroot prime -j2 --checkpoint state"),
        )
    };
    // No test would find the factor 5 first.
    store(&folder, "15", "position 1\nresult 0 factor 5\n");
    resume("157").refuses("another job");
    resume("15\n7").prints(0, "15 is composite: factor 5\n7 is prime\n");
    resume("15\n7\n\n9").prints(
        0,
        "15 is composite: factor 5\n7 is prime\n9 is composite: factor 3\n",
    );
    resume("15\n7").refuses("another job");
}

#[test]
fn results_of_the_first_release_stay_with_their_candidates() {
    let folder = TempDir::new().unwrap();
    let resume = |list: &str| {
        shell(
            &folder,
            &format!("printf '{list}' | ffroot prime --checkpoint state"),
        )
    };
    // It refused the lines with -1, and gave them no position.
    let list = "ABC $a*2^$b$c\n3 2 -1\n7 1 +1\n3 3 -1\n3 3 +1";
    store(&folder, list, "position 1\nresult 0 factor 5\n");
    for _ in 0..2 {
        let lines = "3*2^2-1 is prime\n7*2^1+1 is composite: factor 5\n3*2^3-1 is prime\n3*2^3+1 is composite: factor 5\n";
        resume(list).prints(0, lines);
    }
    // It read brackets and 0x, but no primorial, quotient or list.
    let list = "5#+1\n(15)\n[7, 11]\n0x19\n26/2\n3*{5}";
    store(
        &folder,
        list,
        "position 3\nresult 0 factor 5\nresult 1 factor 5\nresult 2 factor 5\n",
    );
    for _ in 0..2 {
        let stdout = resume(list).stdout;
        let verdicts = stdout.lines().map(|line| line.rsplit(' ').next().unwrap());
        assert_eq!(
            Vec::from_iter(verdicts).join(" "),
            "prime 5 prime prime 5 prime 5"
        );
    }
    // It tested this exponent as a number.
    store(&folder, "3*2^n+1\n3", "position 1\nresult 0 prime\n");
    resume("3*2^n+1\n3").refuses("does not fit");
}

#[test]
fn certificates_pass_to_and_from_math_prime_util() {
    let folder = TempDir::new().unwrap();
    if !is_installed(&folder, "perl -MMath::Prime::Util -e 1") {
        return;
    }
    let manual = include_str!("../../../../docs/primes.md");
    let theirs = manual
        .lines()
        .find(|line| line.starts_with("perl "))
        .unwrap();
    for number in [
        "65537",
        "3*2^201+1",
        "2*3^54+1",
        "3*10^36+1",
        "27!+1",
        "58*(3*2^66+1)^2+1",
    ] {
        let script = format!("ffroot prime '{number}' --certificate proof.cert\n{theirs}");
        shell(&folder, &script).prints(0, &format!("{number} is prime\nvalid\n"));
    }
    let written = "perl -Mbigint -MMath::Prime::Util -MMath::Prime::Util::PrimalityProving -e \
        'print((Math::Prime::Util::PrimalityProving::primality_proof_lucas(2**89-1))[1])' | ffroot verify";
    shell(&folder, written).prints(0, "618970019642690137449562111 is prime\n");
    // The types that only its GMP back end writes, each once right and once wrong.
    for (block, wrong) in [
        ("BLS3\nN 2039\nQ 1019\nA 7", "2"),
        ("Pocklington\nN 2039\nQ 1019\nA 7", "2038"),
        ("BLS15\nN 2017\nQ 1009\nLP 5\nLQ 5", "3"),
    ] {
        let start = &block[..=block.rfind(' ').unwrap()];
        for (block, verdict, code) in [
            (block, "valid\n", 0),
            (&format!("{start}{wrong}"), "invalid\n", 1),
        ] {
            let number = block.lines().nth(1).unwrap();
            let text = format!(
                "[MPU - Primality Certificate]\nVersion 1.0\n\nProof for:\n{number}\n\nType {block}\n"
            );
            fs::write(folder.path().join("proof.cert"), &text).unwrap();
            assert_eq!(shell(&folder, theirs).stdout, verdict, "{block}");
            assert_eq!(run(&["verify"], &text).code, Some(code), "{block}");
            assert_eq!(
                run(&["verify", "--fast"], &text).code,
                Some(code),
                "{block}"
            );
        }
    }
}

#[test]
fn the_recipe_for_gnu_parallel_gives_the_whole_search() {
    let folder = TempDir::new().unwrap();
    if !is_installed(&folder, "parallel --version | grep GNU") {
        return;
    }
    let manual = include_str!("../../../../docs/primes.md");
    let recipe = manual.split("```").find_map(|block| {
        block
            .strip_prefix("sh\n")
            .filter(|text| text.starts_with("parallel"))
    });
    // The same at a tenth of the size.
    let recipe = recipe.unwrap().replace("1000..2000", "100..200");
    let whole = ffroot("search --k 3..99 --n 100..200").stdout;
    assert!(whole.lines().count() > 100);
    shell(&folder, &format!("{recipe}cat primes.txt")).prints(0, &whole);
}
