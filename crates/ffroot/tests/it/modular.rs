//! `--mod`, `order` and `log`.

use crate::{ffroot, run};

#[test]
fn roots_are_listed_counted_and_streamed() {
    ffroot("root --mod 512 --all -15").prints(0, "39\n217\n295\n473\n");
    ffroot("root --mod 77 --all --hex 15 2").prints(0, "0xd 0x14 0x39 0x40\nnone\n");
    ffroot("root --mod 77 2").prints(1, "none\n");
    ffroot("root --mod 1 5").prints(0, "0\n");
    ffroot("root --mod 2^200 --count 0").prints(0, "1267650600228229401496703205376\n");
    ffroot("root --mod 3233 --factors 61 -n 17 Mod(2790,3233)").prints(0, "65\n");
    ffroot("root --mod 9 --json --all 0").prints(
        0,
        "{\"root\":\"0\",\"count\":\"3\",\"roots\":[\"0\",\"3\",\"6\"]}\n",
    );
    let streamed = run(&["root", "--mod", "15"], "4\n2\nx\n4\n");
    streamed.prints(2, "2\nnone\n");
    streamed.refuses("line 3");
}

#[test]
fn the_written_form_factors_the_modulus() {
    let m = "(2^521-1)^2*(2^607-1)*6^0";
    ffroot(&format!("root --mod {m} -n 65537 3^65537")).prints(0, "3\n");
    // The primes of M and those of p-1 share one list.
    ffroot("generator --mod 2*(2^127-1) --factors 2,77158673929").prints(0, "43\n");
}

#[test]
fn congruences_are_solved() {
    ffroot("solve --mod 8 x^2=1").prints(0, "1\n3\n5\n7\n");
    ffroot("solve --mod 4 2x+1").prints(1, "");
    ffroot("solve --mod 3 3x").prints(0, "0\n1\n2\n");
    run(&["solve", "--mod", "343"], "[1, 1, -342]").prints(0, "18\n324\n");
    ffroot("solve --mod 2^120 --count (x-5)^40*(x+2)")
        .prints(0, "166153499473114484112975882535043073\n");
    ffroot("solve --mod 2^64 --json x^2").prints(0, "{\"count\":\"4294967296\",\"roots\":null}\n");
}

#[test]
fn orders_logarithms_and_primitive_roots() {
    ffroot("order -F 103 8 102").prints(0, "17\n2\n");
    ffroot("order --mod 10^9 3").prints(0, "50000000\n");
    run(&["log", "-F", "103", "--base", "8"], "64\n5\n").prints(0, "2\nnone\n");
    ffroot("log -F 2^8 --modulus 0x11b --base 3 2").prints(0, "25\n");
    ffroot("log --mod 2^64 --base 3 --json 3^1000").prints(0, "{\"value\":\"1000\"}\n");
    ffroot("log --mod 8 --base 3 5").prints(1, "none\n");
    ffroot("generator --mod 15").prints(1, "none\n");
}

#[test]
fn refusals_name_the_way_out() {
    for (line, cause) in [
        ("root -F 77 15", "--mod "),
        ("root -F 1024 17", "--mod "),
        ("root -F 2^20000 17", "--mod "),
        ("root -F 7 --mod 15 4", "cannot be used with"),
        ("root --mod 15 --modulus z 4", "cannot be used with"),
        ("solve --mod 15 --multiplicities x", "cannot be used with"),
        ("root --mod 0 4", "at least 1"),
        ("root --mod 2^(2^20) 4", "at most"),
        ("root --mod 15 --method sze 4", "only in a field"),
        ("root --mod 77 --factors 3 4", "does not divide"),
        ("order --mod 77 --factors 13 4", "13"),
        ("root --mod 3^30000+2 4", "--factors"),
        (
            "root --mod 2^200 --all 0",
            "1267650600228229401496703205376 roots",
        ),
        ("solve --mod 2^200 x^2", "--count"),
        ("solve --mod 2^100000 x^100000+1", "degree"),
        ("order --mod 15 6", "unit"),
        ("log -F 13 --base 0 1", "unit"),
        ("log -F p256 --base 6 5", "has the prime 8359"),
    ] {
        ffroot(line).refuses(cause);
    }
}

#[test]
fn batch_keeps_a_modulus_apart_from_its_factors() {
    let requests = r#"{"op":"root","mod":77,"n":2,"a":15}
        {"op":"root","mod":77,"n":2,"a":15,"factors":[5]}
        {"op":"root","mod":77,"field":7,"n":2,"a":15}
        {"op":"solve","mod":"2^2","coeffs":[0,2]}
        {"op":"generator","mod":8}
        {"op":"order","mod":77,"a":2,"factors":[7,5]}
        {"op":"log","mod":77,"base":2,"a":15}
        {"op":"log","field":103,"base":5,"a":17}
        {"op":"order","field":103,"a":8}"#;
    let replies = [
        r#"{"root":"13","count":"4"}"#,
        r#"{"error":"the known factor 5 does not divide the modulus; leave it out"}"#,
        r#"{"error":"the request has both \"mod\" and \"field\"; keep one"}"#,
        r#"{"count":"2","roots":["0","2"]}"#,
        r#"{"value":null}"#,
        r#"{"value":"30"}"#,
        r#"{"value":"12"}"#,
        r#"{"value":"70"}"#,
        r#"{"value":"17"}"#,
    ];
    run(&["batch"], requests).prints(0, &(replies.join("\n") + "\n"));
}
