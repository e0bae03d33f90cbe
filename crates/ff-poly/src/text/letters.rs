//! Which letter of a formula is the unknown, and which the generator.

use alloc::vec::Vec;

use ff_core::internal::expr::Expr;

use super::Domain;
use crate::formula_error::Cause;

/// Of two letters that could each be the unknown, the first of these is.
const UNKNOWNS: [char; 4] = ['x', '$', 'y', 't'];

/// The parts that the letters of one formula play. Any other is a name that the generator was given.
#[derive(Clone, Copy, Debug, Default)]
pub struct Letters {
    /// An element has none.
    pub unknown: Option<char>,
    /// A letter that is taken for the generator only because it is not the unknown.
    pub guessed: Option<char>,
}

impl Letters {
    pub(super) fn of(expr: &Expr, domain: Domain, has_unknown: bool) -> Result<Self, Cause> {
        // A modulus in x is too common to keep x from being the unknown, but for y.
        let is_x_free = has_unknown && !expr.has('y');
        let is_named = |letter| domain.names_generator(letter) && !(is_x_free && letter == 'x');
        let mut free = Vec::new();
        while free.len() < 3
            && let Some(letter) = expr.find_variable(&|l| !is_named(l) && !free.contains(&l))
        {
            free.push(letter);
        }
        let usual = UNKNOWNS.into_iter().find(|letter| free.contains(letter));
        let unknown = usual.or(free.first().copied()).filter(|_| has_unknown);
        free.retain(|letter| Some(*letter) != unknown);
        let Some(&letter) = free.last() else {
            let guessed = None;
            return Ok(Self { unknown, guessed });
        };
        let is_only_name = free.len() == 1 && expr.find_variable(&is_named).is_none();
        match unknown {
            _ if domain.is_extension() && is_only_name && (usual.is_some() || !has_unknown) => {
                let guessed = Some(letter);
                Ok(Self { unknown, guessed })
            }
            Some(_) if domain.is_extension() => Err(Cause::LetterInPolynomial(letter)),
            Some(unknown) => Err(Cause::SecondVariable { letter, unknown }),
            None if domain.is_extension() => Err(Cause::LetterInElement(letter)),
            None => Err(Cause::LetterInResidue(letter)),
        }
    }
}
