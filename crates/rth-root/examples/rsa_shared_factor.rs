//! Decrypts RSA where e divides p-1, so that there is no private exponent.
//!
//! A ciphertext then has gcd(e, p-1) * gcd(e, q-1) e-th roots, and the message is the one that
//! reads as text.

use rth_root::ff_core::Integer;
use rth_root::modular::{Modulus, Plan};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let n: Integer =
        "0x64aaaade84e349d39726c4f3a82ba7ef40e0630b42039396be49b6c4869820f1".parse()?;
    let p: Integer = "0x7b6abf1233380f62bed898ee31d237eb".parse()?;
    let ciphertext: Integer =
        "0x3fb85a43b70c5347f122b77a4f729d3679e8928d3e9cf63d1e90381d080e5eb".parse()?;
    let e = 65537;

    // One prime is enough: the other is what is left.
    let modulus = Modulus::new_with(n, &[p], &mut ())?;
    let candidates = Plan::new(&modulus, e)?.solve(ciphertext)?;
    println!("{} candidates", candidates.count());

    let message = candidates
        .iter()
        .filter_map(|root| String::from_utf8(root.to_be_bytes()).ok())
        .find(|text| text.starts_with("flag{"))
        .ok_or("no candidate is a flag")?;
    println!("{message}");
    assert_eq!(message, "flag{e divides p-1}");
    Ok(())
}
