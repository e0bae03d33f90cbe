//! Products modulo N on the transform, by each of the reductions.
//!
//! Each reduction leaves a constant factor in its product, so x is held as x / k, or as x R.

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::internal::dashu::ops::RemEuclid;
use ff_core::internal::{IBig, UBig};

use super::digits::Converter;
use super::exact;
use super::fft::{Finish, LongFold, Point, Transform, Wrap};
use super::plan::{Form, Plan, Reduction};

/// A rounding error above this is too near to 1/2, where a digit goes wrong.
pub const ERROR_ALARM: f64 = 0.44;

/// Lower, as a pattern's errors may peak in a single digit, where 0.6 is measured as 0.4.
const PATTERN_ALARM: f64 = 0.28;

/// A residue, in the transform's resting form.
pub type Residue = Vec<Point>;

/// A residue made ready to be a factor.
pub struct Spectrum(Vec<Point>);

/// A residue made ready to be subtracted: its points that are not zero, which for a small number
/// are few, unless the reduction is Montgomery's.
pub struct Term(Vec<(usize, Point)>);

impl Term {
    pub fn new(x: Residue) -> Self {
        let counts = |(_, point): &(usize, Point)| point.re.0 != [0.0; 4] || point.im.0 != [0.0; 4];
        Self(x.into_iter().enumerate().filter(counts).collect())
    }

    /// Nothing is carried, so a term of full size doubles the next rounding error.
    pub fn subtract_from(&self, x: &mut Residue) {
        for &(index, Point { re, im }) in &self.0 {
            let point = &mut x[index];
            (point.re, point.im) = (point.re - re, point.im - im);
        }
    }
}

pub struct Modular {
    modulus: UBig,
    transform: Transform,
    converter: Converter,
    wrap: Wrap,
    method: Method,
    /// The digits that a residue fills.
    filled: usize,
    /// The greatest rounding error that has been seen.
    error: f64,
}

enum Method {
    Weighted {
        k: u64,
    },
    Padded {
        k: u64,
        scale: f64,
        wrap: Wrap,
        depth: usize,
    },
    LongPadded {
        k: u64,
        fold: Box<LongFold>,
    },
    Montgomery(Montgomery),
}

struct Montgomery {
    bits: usize,
    /// 1 / N modulo R = 2^bits.
    inverse: UBig,
    /// The spectra of that inverse and of N.
    spectra: [Vec<Point>; 2],
    scratch: Vec<Point>,
}

impl Modular {
    /// For multipliers up to `multiplier`.
    pub fn new(modulus: &UBig, plan: &Plan, multiplier: u64, portable: bool) -> Self {
        let layout = plan.layout;
        let transform = Transform::new(layout, multiplier, portable);
        let converter = Converter::new(layout.base, layout.n + layout.k_places());
        let widths = transform.widths();
        let half = &widths[..widths.len() / 2];
        let reducing = |form: Form, widths| {
            Wrap::reducing(form.k, form.base, form.k_places(), form.sign, widths)
        };
        let keeping = || Wrap::keeping(layout.base.pow(widths[widths.len() - 1].into()));
        let (wrap, filled, method) = match plan.reduction {
            Reduction::Weighted(form) => (
                reducing(form, widths),
                widths.len(),
                Method::Weighted { k: form.k },
            ),
            Reduction::Padded(form) => {
                let scale = form.base.pow(form.k_places() as u32) as f64;
                let depth = layout.fold_depth(form.k_places(), multiplier);
                let wrap = reducing(form, half);
                (
                    keeping(),
                    half.len(),
                    Method::Padded {
                        k: form.k,
                        scale: -form.sign.residue() * scale,
                        wrap,
                        depth,
                    },
                )
            }
            Reduction::LongPadded(form @ Form { k, sign, .. }) => {
                let fold = Box::new(LongFold::new(
                    &transform,
                    k,
                    form.k_places(),
                    sign,
                    multiplier,
                ));
                (keeping(), half.len(), Method::LongPadded { k, fold })
            }
            Reduction::Montgomery { bits } => {
                let inverse = inverse_modulo_power_of_two(modulus, bits as usize);
                let spectra = [&inverse, modulus].map(|constant| {
                    let mut spectrum = transform.load(&converter.to_digits(constant, half));
                    transform.spectrum(&mut spectrum);
                    spectrum
                });
                let state = Montgomery {
                    bits: bits as usize,
                    inverse,
                    spectra,
                    scratch: Vec::new(),
                };
                (keeping(), half.len(), Method::Montgomery(state))
            }
        };
        Self {
            modulus: modulus.clone(),
            transform,
            converter,
            wrap,
            method,
            filled,
            error: 0.0,
        }
    }

    pub fn modulus(&self) -> &UBig {
        &self.modulus
    }

    /// The greatest rounding error among the products that were watched.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// For x below N.
    pub fn load(&self, x: &UBig) -> Residue {
        let held = match self.method {
            // N is 1 or -1 modulo k.
            Method::Weighted { k } | Method::Padded { k, .. } | Method::LongPadded { k, .. } => {
                let multiple = if &self.modulus % k == 1 {
                    (k - x % k) % k
                } else {
                    x % k
                };
                (&self.modulus * multiple + x) / k
            }
            Method::Montgomery(Montgomery { bits, .. }) => (x << bits) % &self.modulus,
        };
        self.transform.load(
            &self
                .converter
                .to_digits(&held, &self.transform.widths()[..self.filled]),
        )
    }

    pub fn store(&self, x: &Residue) -> UBig {
        let digits = self.transform.digits(x, &self.wrap);
        let held = self.converter.to_integer(&digits, self.transform.widths());
        let value = match &self.method {
            Method::Weighted { k } | Method::Padded { k, .. } | Method::LongPadded { k, .. } => {
                held * *k
            }
            Method::Montgomery(Montgomery { bits, inverse, .. }) => {
                let quotient = (&held * inverse) & UBig::ones(*bits);
                (held - quotient * &self.modulus) >> *bits
            }
        };
        value.rem_euclid(IBig::from(self.modulus.clone()))
    }

    pub fn spectrum(&self, mut x: Residue) -> Spectrum {
        self.transform.spectrum(&mut x);
        Spectrum(x)
    }

    /// Multiplies `x` by `factor`, or else by itself, and by the multiplier of `finish`.
    #[inline]
    pub fn multiply(&mut self, x: &mut Residue, factor: Option<&Spectrum>, finish: Finish) {
        let transform = &self.transform;
        transform.convolve(x, factor.map(|factor| &factor.0[..]));
        let weighted = matches!(self.method, Method::Weighted { .. });
        let mut error = transform.carry(x, &self.wrap, finish, weighted);
        match &mut self.method {
            Method::Weighted { .. } => {}
            Method::Padded {
                k,
                scale,
                wrap,
                depth,
            } => {
                transform.fold(x, wrap, *k as f64, *scale, *depth);
                transform.spread(x);
            }
            Method::LongPadded { fold, .. } => {
                transform.long_fold(x, fold);
                transform.spread(x);
            }
            Method::Montgomery(state) => {
                error = error.max(state.reduce(x, transform, &self.wrap, finish.watch));
            }
        }
        if finish.watch {
            self.error = self.error.max(error);
        }
    }

    /// Squares a number whose digits may repeat in a pattern, as those of a small fraction do.
    /// Such a square has far larger terms than usual, so it may have to be made again exactly.
    /// Returns whether it was, which takes as long as hundreds of squarings.
    pub fn square_carefully(&mut self, x: &mut Residue, multiplier: u64) -> bool {
        let (before, error) = (x.clone(), core::mem::take(&mut self.error));
        self.multiply(
            x,
            None,
            Finish {
                multiplier,
                watch: true,
            },
        );
        let patterned = core::mem::replace(&mut self.error, error) > PATTERN_ALARM;
        if patterned {
            *x = self.load(&exact::reduce(
                self.store(&before).sqr() * multiplier,
                &self.modulus,
            ));
        }
        patterned
    }
}

impl Montgomery {
    /// From the digits of T to (T - q N) / R, spread, where q = T / N modulo R.
    fn reduce(
        &mut self,
        product: &mut [Point],
        transform: &Transform,
        wrap: &Wrap,
        watch: bool,
    ) -> f64 {
        let (multiple, mut error) = (&mut self.scratch, 0f64);
        product.clone_into(multiple);
        for spectrum in &self.spectra {
            multiple
                .iter_mut()
                .for_each(|point| point.im = Default::default());
            transform.spread(multiple);
            transform.convolve(multiple, Some(spectrum));
            error = error.max(transform.carry(
                multiple,
                wrap,
                Finish {
                    multiplier: 1,
                    watch,
                },
                false,
            ));
        }
        // The low halves differ by a small multiple of R, which their top digits show.
        let (last, widths) = (product.len() - 1, transform.widths());
        let radix = (1u64 << widths[widths.len() / 2 - 1]) as f64;
        let borrow = libm::round((product[last].re.0[3] - multiple[last].re.0[3]) / radix);
        for (point, multiple) in product.iter_mut().zip(multiple) {
            *point = Point {
                re: point.im - multiple.im,
                im: Default::default(),
            };
        }
        product[0].re.0[0] += borrow;
        transform.spread(product);
        error
    }
}

/// 1 / `odd` modulo 2^bits, by Newton's doubling.
fn inverse_modulo_power_of_two(odd: &UBig, bits: usize) -> UBig {
    if bits == 1 {
        return UBig::ONE;
    }
    let mask = UBig::ones(bits);
    let odd = odd & &mask;
    let inverse = inverse_modulo_power_of_two(&odd, bits.div_ceil(2));
    ((&mask + 3u8 - ((odd * &inverse) & &mask)) * inverse) & mask
}
