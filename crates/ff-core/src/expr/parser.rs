//! Recursive descent over the grammar in the module's documentation.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::doubt::Doubt;
use super::error::{Cause, ExpressionError};
use super::lexer::{Lexer, Token};
use super::{Expr, MAX_BYTES, MAX_DEPTH, MAX_TOKENS, Syntax, Written};

/// Reads `body`, which is a slice of `text`. A refusal counts characters from the start of `text`.
pub(super) fn parse(text: &str, body: &str, syntax: Syntax) -> Result<Written, ExpressionError> {
    if text.len() > MAX_BYTES {
        return Err(Cause::TooLong.into());
    }
    let mut parser = Parser {
        lexer: Lexer::new(body, syntax),
        syntax,
        next: Token::End,
        bytes_left: 0,
        tokens: 0,
        depth: 0,
        decimals: 0,
        moduli: Vec::new(),
    };
    let end = body.as_ptr().addr() - text.as_ptr().addr() + body.len();
    let expr = parser.whole().map_err(|cause| match cause {
        Cause::Empty | Cause::Unclosed | Cause::TooManyTokens | Cause::TooLarge(_) => cause.into(),
        _ => cause.at(text, end - parser.bytes_left),
    })?;
    Ok(Written {
        expr,
        moduli: parser.moduli,
        doubts: parser.lexer.doubts,
    })
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    syntax: Syntax,
    next: Token,
    /// From the start of `next` to the end of the text.
    bytes_left: usize,
    tokens: usize,
    depth: usize,
    /// How many decimal literals are behind.
    decimals: usize,
    moduli: Vec<Expr>,
}

impl Parser<'_> {
    /// Returns `next`, and reads the token after it.
    fn advance(&mut self) -> Result<Token, Cause> {
        if self.tokens > MAX_TOKENS {
            return Err(Cause::TooManyTokens);
        }
        self.tokens += 1;
        self.bytes_left = self.lexer.skip_blanks();
        Ok(mem::replace(&mut self.next, self.lexer.token()?))
    }

    /// Passes `token`, if it is next.
    fn accept(&mut self, token: &Token) -> Result<bool, Cause> {
        Ok(self.next == *token && self.advance().map(|_| true)?)
    }

    /// Passes the `closer` that must be what stopped a sum.
    fn expect(&mut self, closer: &Token) -> Result<(), Cause> {
        Err(match &self.next {
            Token::End if *closer == Token::End => return Ok(()),
            next if next == closer => return self.advance().map(drop),
            Token::End => Cause::Unclosed,
            Token::Close(_) if *closer == Token::Comma => Cause::Residue,
            Token::Close(_) => Cause::Unopened,
            Token::Number { .. } => Cause::MissingOperator,
            Token::Comma => Cause::Comma,
            Token::Equals => Cause::Equals,
            // `5!!` may be a double factorial, and `2²^3` may be read from either end.
            _ => Cause::Ambiguous,
        })
    }

    fn whole(&mut self) -> Result<Expr, Cause> {
        self.advance()?;
        if self.next == Token::End {
            return Err(Cause::Empty);
        }
        let is_call = self.syntax.has_unknown && self.accept(&Token::Equation)?;
        let mut expr = self.sum()?;
        let between = if is_call { Token::Comma } else { Token::Equals };
        if self.syntax.has_unknown && self.accept(&between)? {
            expr = Expr::Sum(vec![expr, with_sign(true, self.sum()?)]);
        }
        if is_call {
            self.expect(&Token::Close(')'))?;
        }
        self.expect(&Token::End)?;
        Ok(expr)
    }

    /// A shift stands alone, as Go reads `1<<61 - 1` in one way and C in another.
    fn sum(&mut self) -> Result<Expr, Cause> {
        let first = self.product()?;
        if self.accept(&Token::Shift)? {
            let power = Expr::Number(2u8.into()).power(self.signed()?);
            return Ok(Expr::Whole(Box::new(Expr::Product(vec![first, power]))));
        }
        if !matches!(self.next, Token::Plus | Token::Minus) {
            return Ok(first);
        }
        let mut terms = vec![first];
        while matches!(self.next, Token::Plus | Token::Minus) {
            let negative = self.advance()? == Token::Minus;
            terms.push(with_sign(negative, self.product()?));
        }
        Ok(Expr::Sum(terms))
    }

    fn product(&mut self) -> Result<Expr, Cause> {
        let decimals = self.decimals;
        let first = self.signed()?;
        let (mut factors, mut is_whole) = (Vec::new(), false);
        loop {
            let last = factors.last().unwrap_or(&first);
            let is_unsigned = match (&self.next, last) {
                (Token::Times | Token::Slash | Token::Slashes, _) => false,
                // `1/2x` may be x/2 or 1/(2x), and `2\frac{1}{2}` may be a sum.
                (_, Expr::Reciprocal(_)) | (Token::Fraction, Expr::Number(_)) => break,
                (Token::Letter(_) | Token::Open(_) | Token::Fraction | Token::Residue, _) => true,
                _ => break,
            };
            let sign = if is_unsigned {
                Token::Times
            } else {
                self.advance()?
            };
            let factor = self.signed()?;
            if is_unsigned
                && self.decimals == decimals + 1
                && first.literal().is_some_and(|n| factor.literal() == Some(n))
            {
                self.lexer.doubt(Doubt::RepeatedNumber);
            }
            if factors.is_empty() {
                factors.reserve_exact(2);
            }
            is_whole |= sign == Token::Slashes;
            factors.push(match sign {
                Token::Times => factor,
                _ => Expr::Reciprocal(Box::new(factor)),
            });
        }
        if factors.is_empty() {
            return Ok(first);
        }
        factors.insert(0, first);
        let product = Expr::Product(factors);
        Ok(if is_whole {
            Expr::Whole(Box::new(product))
        } else {
            product
        })
    }

    /// Every recursion passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Result<Expr, Cause> {
        if self.depth > MAX_DEPTH {
            return Err(Cause::TooDeep);
        }
        let mut negative = false;
        while matches!(self.next, Token::Plus | Token::Minus) {
            negative ^= self.advance()? == Token::Minus;
        }
        self.depth += 1;
        let power = self.power()?;
        self.depth -= 1;
        Ok(with_sign(negative, power))
    }

    fn power(&mut self) -> Result<Expr, Cause> {
        let mut base = self.atom()?;
        if self.accept(&Token::Bang)? {
            base = Expr::Factorial(Box::new(base));
        } else if self.accept(&Token::Hash)? {
            base = Expr::Primorial(Box::new(base));
        }
        if !matches!(self.next, Token::Caret | Token::Superscript { .. }) {
            return Ok(base);
        }
        Ok(base.power(match self.advance()? {
            Token::Superscript { value, is_negative } => {
                with_sign(is_negative, Expr::Number(value))
            }
            _ => self.signed()?,
        }))
    }

    fn atom(&mut self) -> Result<Expr, Cause> {
        use Token::{Fraction, Letter, Number, Open, Residue};
        if !matches!(
            self.next,
            Number { .. } | Letter(_) | Open(_) | Fraction | Residue
        ) {
            return Err(Cause::MissingOperand);
        }
        match self.advance()? {
            Number { value, is_decimal } => {
                self.decimals += usize::from(is_decimal);
                Ok(if is_decimal || self.syntax.degree == 1 {
                    Expr::Number(value)
                } else {
                    Expr::Code(value)
                })
            }
            Letter(letter) => Ok(Expr::Variable(letter)),
            Open(closer) => {
                let mut inner = self.sum()?;
                if self.next == Token::Comma && closer == ')' && self.syntax.degree > 1 {
                    inner = self.coordinates(inner)?;
                }
                self.expect(&Token::Close(closer)).map(|()| inner)
            }
            Fraction => self.fraction(),
            _ => self.residue(),
        }
    }

    /// The rest of `(3, 4)`, which is 3 + 4z.
    fn coordinates(&mut self, first: Expr) -> Result<Expr, Cause> {
        let (mut terms, degree) = (vec![first], self.syntax.degree);
        while self.accept(&Token::Comma)? {
            let power = Expr::Variable('z').power(Expr::Number(terms.len().into()));
            terms.push(Expr::Product(vec![self.sum()?, power]));
        }
        if terms.len() != degree {
            return Err(Cause::Coordinates(degree));
        }
        Ok(Expr::Sum(terms))
    }

    /// The rest of `\frac{a}{b}`.
    fn fraction(&mut self) -> Result<Expr, Cause> {
        let mut argument = || {
            if !self.accept(&Token::Open('}'))? {
                return Err(Cause::Ambiguous);
            }
            let inner = self.sum()?;
            self.expect(&Token::Close('}')).map(|()| inner)
        };
        let (above, below) = (argument()?, Box::new(argument()?));
        Ok(Expr::Product(vec![above, Expr::Reciprocal(below)]))
    }

    /// The rest of `Mod(a, m)`.
    fn residue(&mut self) -> Result<Expr, Cause> {
        let value = self.sum()?;
        self.expect(&Token::Comma)?;
        let modulus = self.sum()?;
        self.expect(&Token::Close(')'))?;
        // A tower has two moduli, and repeats them in every coefficient.
        if !self.moduli.iter().rev().take(2).any(|m| *m == modulus) {
            self.moduli.push(modulus);
        }
        Ok(value)
    }
}

fn with_sign(negative: bool, expr: Expr) -> Expr {
    if negative {
        Expr::Negative(Box::new(expr))
    } else {
        expr
    }
}
