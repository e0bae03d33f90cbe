//! Markdown tables whose columns line up in a terminal too, and the numbers in them.

/// The table with these lines, the first of which is the header. Empty columns are left out.
pub fn render(lines: &[Vec<String>]) -> String {
    let is_used = |&i: &usize| lines[1..].iter().any(|line| !line[i].is_empty());
    let width = |i: usize| {
        lines
            .iter()
            .map(|line| line[i].chars().count())
            .fold(3, usize::max)
    };
    let columns: Vec<_> = (0..lines[0].len())
        .filter(is_used)
        .map(|i| (i, width(i)))
        .collect();
    let format_line = |line: &Vec<String>| {
        let cells = columns
            .iter()
            .map(|&(i, width)| format!("| {:width$} ", line[i]));
        cells.collect::<String>() + "|\n"
    };
    let rule = (0..lines[0].len()).map(|i| "-".repeat(width(i))).collect();
    [&lines[0], &rule]
        .into_iter()
        .chain(&lines[1..])
        .map(format_line)
        .collect()
}

/// `number` to three significant digits, or whole from 100 up.
pub fn three_digits(number: f64) -> String {
    let decimals = [9.995, 99.95]
        .iter()
        .filter(|&&bound| number < bound)
        .count();
    format!("{number:.decimals$}")
}

/// A time in the largest unit of which it has at least one.
pub fn in_unit(seconds: f64) -> (f64, &'static str) {
    let scaled = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")].map(|(per, unit)| (seconds * per, unit));
    scaled
        .into_iter()
        .find(|(count, _)| *count >= 0.9995)
        .unwrap_or((seconds * 1e9, "ns"))
}

pub fn time(seconds: f64) -> String {
    let (count, unit) = in_unit(seconds);
    format!("{} {unit}", three_digits(count))
}

#[cfg(test)]
mod tests {
    #[test]
    fn times_have_three_digits_and_a_unit() {
        let times = [2.44e-8, 1.2345e-4, 9.9999e-4, 12.0].map(super::time);
        assert_eq!(times, ["24.4 ns", "123 µs", "1.00 ms", "12.0 s"]);
    }
}
