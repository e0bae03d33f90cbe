//! One line of answers.txt: a job, its arguments and its answer, with ` | ` between them.

use ff_dyn::proth::internal::Squarer;
use ff_dyn::proth::{Evidence, Prover, Search, Verdict};
use ff_dyn::{Curve, Field, Integer, Method, Modulus, Options};

use crate::{Result, expect};

pub fn check(line: &str) -> Result<()> {
    let (job, expected) = line.rsplit_once(" | ").ok_or("no answer")?;
    let found = match answer(&job.split(" | ").collect::<Vec<_>>()) {
        Ok(numbers) => digest(&numbers),
        Err(error) if expected == "limit" && is_limit(&error.to_string()) => return Ok(()),
        Err(error) => return Err(error),
    };
    expect(found.as_str(), expected)
}

/// Too long for a line of answers.txt. It is within the limit on copied literals only if that is
/// not counted in words of 32 bits. Modulo 13 it is 2^8, which is 9.
pub fn long_literal() -> Result<()> {
    let equation = format!("1/(x + 0x1{}) = 1", "0".repeat(16 * 140_000));
    expect(field("13")?.solve(&equation)?, vec![(5.into(), 1)])
}

fn is_limit(message: &str) -> bool {
    ["limit", "at most", "MiB more"]
        .iter()
        .any(|word| message.contains(word))
}

/// How many numbers there are, and their hash. answers.gp has the same function.
fn digest(numbers: &[Integer]) -> String {
    const PRIME: u64 = (1 << 61) - 1;
    let step = |hash: Integer, number| (hash * 1_000_003 + number) % PRIME;
    format!(
        "{} {}",
        numbers.len(),
        numbers.iter().fold(Integer::from(0), step)
    )
}

fn answer(job: &[&str]) -> Result<Vec<Integer>> {
    let sze = Options::new().method(Method::Sze);
    Ok(match *job {
        ["integer", text] => vec![text.parse()?],
        ["expand", f, polynomial] => field(f)?.coefficients(polynomial)?,
        ["roots", f, n, a] => field(f)?.roots(n, a)?,
        ["sze roots", f, n, a] => field(f)?.plan_with(n, &sze, &mut ())?.roots(a)?,
        ["first roots", f, n, count] => {
            let roots = field(f)?.root_many(n, 1..=count.parse::<u64>()?)?;
            roots.into_iter().flatten().collect()
        }
        ["log", f, base, a] => field(f)?.log(base, a)?.into_iter().collect(),
        ["solve", f, polynomial] => flatten(field(f)?.solve(polynomial)?),
        ["sze solve", f, polynomial] => flatten(field(f)?.solve_with(polynomial, &sze, &mut ())?),
        ["factor", f, polynomial] => {
            let factors = field(f)?.factor(polynomial)?.factors.into_iter();
            factors
                .flat_map(|(factor, e)| factor.into_iter().chain([e.into()]))
                .collect()
        }
        ["solve modulo", m, polynomial] => Modulus::new(m)?.solve(polynomial)?.sorted()?,
        ["roots modulo", m, n, a] => Modulus::new(m)?.roots(n, a)?,
        ["count", f, curve] => vec![Curve::new(&field(f)?, curve.split(','))?.count_points()?],
        ["divide", f, curve, n, x, y] => {
            let curve = Curve::new(&field(f)?, curve.split(','))?;
            let points = curve.roots(n, &curve.point(x, y)?)?;
            let pairs = points.iter().filter_map(|point| point.coordinates());
            pairs.flat_map(|(x, y)| [x.clone(), y.clone()]).collect()
        }
        ["square", n, count] => {
            let word = Squarer::new(&n.parse()?).run_strictly(count.parse()?);
            vec![
                word.ok_or("the transform was not used, or failed a check")?
                    .into(),
            ]
        }
        ["prove", n] => match Prover::new(&n.parse()?)
            .trial_division(false)
            .run(&mut ())?
        {
            Verdict::Prime(certificate) => certificate.verify().map(|()| vec![1.into()])?,
            Verdict::Composite(
                Evidence::Euler { base, res64 } | Evidence::Fermat { base, res64 },
            ) => {
                vec![base.into(), res64.into()]
            }
            verdict => return Err(format!("{verdict:?}").into()),
        },
        ["search", first_k, last_k, last_n] => {
            let search = Search::range(first_k.parse()?..=last_k.parse()?, 2, 1..=last_n.parse()?)?;
            let found = search.primes(usize::MAX)?;
            let mut primes: Vec<_> = found
                .iter()
                .map(|found| found.certificate.number())
                .collect();
            primes.sort();
            primes.dedup();
            primes
        }
        _ => return Err("no such job".into()),
    })
}

/// A prime, or `ORDER mod POLYNOMIAL`.
fn field(text: &str) -> Result<Field> {
    Ok(match text.split_once(" mod ") {
        Some((order, modulus)) => Field::with_modulus(order, modulus)?,
        None => text.parse()?,
    })
}

fn flatten(roots: Vec<(Integer, usize)>) -> Vec<Integer> {
    roots
        .into_iter()
        .flat_map(|(root, e)| [root, e.into()])
        .collect()
}
