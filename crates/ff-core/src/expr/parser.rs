//! Recursive descent over the grammar in the module's documentation.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::error::{Cause, ExpressionError};
use super::lexer::{Lexer, Token};
use super::{Expr, MAX_BYTES, MAX_DEPTH, MAX_TOKENS};

pub(super) fn parse(text: &str, max_bits: usize) -> Result<Expr, ExpressionError> {
    if text.len() > MAX_BYTES {
        return Err(Cause::TooLong.into());
    }
    let lexer = Lexer::new(text, max_bits);
    let mut parser = Parser {
        lexer,
        next: Token::End,
        bytes_left: 0,
        tokens: 0,
        depth: 0,
    };
    parser.whole().map_err(|cause| match cause {
        Cause::Empty | Cause::Unclosed | Cause::TooManyTokens | Cause::TooLarge(_) => cause.into(),
        _ => cause.at(text, text.len() - parser.bytes_left),
    })
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    next: Token,
    /// From the start of `next` to the end of the text.
    bytes_left: usize,
    tokens: usize,
    depth: usize,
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

    fn whole(&mut self) -> Result<Expr, Cause> {
        self.advance()?;
        if self.next == Token::End {
            return Err(Cause::Empty);
        }
        let expr = self.sum()?;
        self.expect(&Token::End)?;
        Ok(expr)
    }

    /// Checks that `closer` is what stopped a sum.
    fn expect(&self, closer: &Token) -> Result<(), Cause> {
        match &self.next {
            next if next == closer => Ok(()),
            Token::End => Err(Cause::Unclosed),
            Token::Close(_) => Err(Cause::Unopened),
            Token::Number(_) => Err(Cause::MissingOperator),
            // `5!!` may be a double factorial, and `2²^3` may be read from either end.
            _ => Err(Cause::Ambiguous),
        }
    }

    fn sum(&mut self) -> Result<Expr, Cause> {
        let first = self.product()?;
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
        let first = self.signed()?;
        let mut factors = Vec::new();
        while matches!(self.next, Token::Times | Token::Letter(_) | Token::Open(_)) {
            if self.next == Token::Times {
                self.advance()?;
            }
            if factors.is_empty() {
                factors.reserve_exact(2);
            }
            factors.push(self.signed()?);
        }
        if factors.is_empty() {
            return Ok(first);
        }
        factors.insert(0, first);
        Ok(Expr::Product(factors))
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
        if self.next == Token::Bang {
            self.advance()?;
            base = Expr::Factorial(Box::new(base));
        }
        if !matches!(self.next, Token::Caret | Token::Superscript(_)) {
            return Ok(base);
        }
        let exponent = match self.advance()? {
            Token::Superscript(exponent) => Expr::Number(exponent),
            _ => self.signed()?,
        };
        Ok(Expr::Power(Box::new(base), Box::new(exponent)))
    }

    fn atom(&mut self) -> Result<Expr, Cause> {
        if !matches!(
            self.next,
            Token::Number(_) | Token::Letter(_) | Token::Open(_)
        ) {
            return Err(Cause::MissingOperand);
        }
        match self.advance()? {
            Token::Number(number) => Ok(Expr::Number(number)),
            Token::Letter(letter) => Ok(Expr::Variable(letter)),
            Token::Open(closer) => {
                let inner = self.sum()?;
                self.expect(&Token::Close(closer))?;
                self.advance()?;
                Ok(inner)
            }
            _ => Err(Cause::MissingOperand),
        }
    }
}

fn with_sign(negative: bool, expr: Expr) -> Expr {
    if negative {
        Expr::Negative(Box::new(expr))
    } else {
        expr
    }
}
