//! What the first release made of a line of candidates.

/// Progress files store results by position, so they depend on which lines were counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Formerly {
    /// It was read as it is now.
    #[default]
    Counted,
    /// It had no position.
    Refused,
    /// It was read as another number.
    Misread,
}

impl Formerly {
    /// For an expression, which was refused if it has a sign or a word that came later.
    pub fn of_expression(line: &str) -> Self {
        const SIGNS: &str = "+-−‐‑‒–*×·⋅∙∗^ˆ!(){}\\⁰¹²³⁴⁵⁶⁷⁸⁹\u{feff}\u{200b}\u{2060}";
        let plain = line
            .replace("\\cdot", "*")
            .replace("\\times", "*")
            .to_ascii_lowercase();
        let mut words = plain.split(|c: char| c.is_whitespace() || SIGNS.contains(c));
        let is_number = |word: &str| {
            let (digits, radix) = match word.split_at_checked(2) {
                Some(("0x" | "0b" | "0o", digits)) => (digits, 16),
                _ => (word, 10),
            };
            digits.chars().all(|c| c.is_digit(radix) || c == '_')
        };
        if words.all(is_number) {
            Self::Counted
        } else {
            Self::Refused
        }
    }
}
