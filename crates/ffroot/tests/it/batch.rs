//! The JSON protocol.

use serde_json::Value;

use crate::run;

#[test]
fn replies() {
    let exchanges = [
        (
            r#"{"id":1,"op":"root","field":"13","n":"3","a":"5"}"#,
            r#"{"id":1,"root":"7","count":"3"}"#,
        ),
        (
            r#"{"op":"root","field":13,"n":3,"a":2,"all":true}"#,
            r#"{"root":null,"count":"0","roots":[]}"#,
        ),
        (
            r#"{"OP":"Root","field":13,"n":2,"a":-1,"method":"SZE","note":null}"#,
            r#"{"root":"5","count":"2"}"#,
        ),
        (
            r#"{"op":"root","field":13,"n":2,"a":"\u22121","all":null}"#,
            r#"{"root":"5","count":"2"}"#,
        ),
        (
            r#"{"id":18446744073709551617,"op":"root","field":"p256","n":1,"a":18446744073709551617}"#,
            r#"{"id":18446744073709551617,"root":"18446744073709551617","count":"1"}"#,
        ),
        (
            r#"{"op":"root","field":"2^3","modulus":[1,1,0,1],"n":-1,"a":2}"#,
            r#"{"root":"5","count":"1"}"#,
        ),
        (
            r#"{"op":"root","field":"2^3","modulus":[1,0,1,1],"n":-1,"a":2}"#,
            r#"{"root":"6","count":"1"}"#,
        ),
        (
            r#"{"op":"nonresidue","field":"17","r":"2"} # a remark"#,
            r#"{"value":"3"}"#,
        ),
        (
            r#"{"op":"generator","field":"41","factors":["5"]}"#,
            r#"{"value":"6"}"#,
        ),
        (
            r#"{"op":"solve","field":"3","coeffs":["2",0,0,1]}"#,
            r#"{"roots":[["1",3]]}"#,
        ),
        (
            r#"{"op":"ec-root","field":5,"curve":[0,4],"n":2,"point":[0,2]}"#,
            r#"{"points":[["0","3"],["3","1"]]}"#,
        ),
        (
            r#"{"op":"ec-root","field":5,"curve":[0,4],"n":2,"point":[1,0],"decide":true}"#,
            r#"{"divisible":false}"#,
        ),
        (
            r#"{"op":"ec-root","curve":"curve25519","n":2,"point":"inf"}"#,
            r#"{"points":[["0","0"]]}"#,
        ),
        (
            r#"{"op":"ec-root","curve":"secp256k1","n":2,"point":"inf"}"#,
            r#"{"points":[]}"#,
        ),
    ];
    let requests: String = exchanges
        .iter()
        .map(|(request, _)| format!("{request}\n"))
        .collect();
    let replies: String = exchanges
        .iter()
        .map(|(_, reply)| format!("{reply}\n"))
        .collect();
    // The second round is answered from the caches.
    run(&["batch"], requests.repeat(2)).prints(0, &replies.repeat(2));
    run(&["batch", "--timeout", "1h"], requests).prints(0, &replies);
}

#[test]
fn a_bad_line_gets_an_error_and_its_id() {
    let deep = format!(r#""op":"root","field":{}"#, "[".repeat(1_000_000));
    let members = [
        (r#""op":"rot""#, "op 'rot'"),
        (r#""op":"root","field":13,"n":2"#, r#"no "a""#),
        (r#""op":"root","field":13,"n":2,"a":4.0"#, "whole number"),
        (r#""op":"root","field":13,"n":2,"a":1e30"#, "whole number"),
        (
            r#""op":"root","field":13,"n":2,"a":"\"\n\u001b""#,
            r"\n\u{1b}",
        ),
        (r#""op":"root","field":13,"n":2,"a":4,"a":9"#, "twice"),
        (
            r#""op":"root","field":13,"n":2,"a":4,"all":"no""#,
            "true or false",
        ),
        (
            r#""op":"root","field":"2^3","modulos":[1,0,1,1],"n":2,"a":4"#,
            "did you mean",
        ),
        (
            r#""op":"root","field":"2^2","modulus":[1,1,1,0,0],"n":2,"a":1"#,
            "degree 2",
        ),
        (r#""op":"solve","field":13,"coeffs":[]"#, "zero"),
        (
            r#""op":"solve","field":13,"coeffs":[1,[2],3]"#,
            "coeffs '[2]'",
        ),
        (r#""op":"solve","field":13,"coeffs":"x+""#, "missing"),
        (
            r#""op":"ec-root","field":5,"curve":[0,0,0,0,4,0,0],"n":2,"point":"inf""#,
            "2 coefficients",
        ),
        (
            r#""op":"ec-root","field":5,"curve":[0,4],"n":2,"point":[0]"#,
            "x,y",
        ),
        (r#""op":"root",,"#, "bad JSON"),
        (&deep, "bad JSON"),
    ];
    let lines = members
        .iter()
        .enumerate()
        .map(|(id, (members, _))| format!("{{\"id\":{id},{members}}}\n"));
    let run = run(&["batch"], lines.collect::<String>() + "[]\n");
    let replies: Vec<Value> = run
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!((run.code, replies.len()), (Some(0), members.len() + 1));
    for (id, ((_, cause), reply)) in members.iter().zip(&replies).enumerate() {
        assert_eq!(reply["id"], id);
        assert!(
            reply["error"].as_str().unwrap().contains(cause),
            "{cause}: {reply}"
        );
    }
}

#[test]
fn the_timeout_bounds_each_line() {
    // The first cancels itself, and the second is stuck in one long product.
    let slow = [
        r#"{"id":1,"op":"generator","field":"2^1279-1"}"#,
        r#"{"id":1,"op":"unity","field":"13","n":"(2*10^6)!"}"#,
    ];
    for slow in slow {
        let quick = r#"{"op":"unity","field":"13","n":2}"#;
        let run = run(
            &["batch", "--timeout", "0.01"],
            format!("{slow}\n{}", format!("{quick}\n").repeat(3)),
        );
        assert!(
            run.stdout
                .starts_with(r#"{"id":1,"error":"timed out after 0.01 s"#),
            "{run:?}"
        );
        assert!(run.stdout.ends_with("{\"value\":\"12\"}\n"), "{run:?}");
    }
}

/// A line with a key of its own is answered alone, and with a tab in it serde_json parses it.
#[test]
fn a_run_of_like_requests_is_answered_as_each_would_be_alone() {
    let layouts = [
        r#"{ "id":ID,"op":"root","field":"goldilocks","n":512,"a":A}"#,
        r#"{ "a": A, "op": "root", "field": "7^2", "n": -2, "id": ID} # "a": 1"#,
        r#"{ "op":"root","field":"p256","n":2,"a":A}"#,
        r#"{ "op":"root","field":"2^8","modulus":"0x11d","n":3,"a":A,"id":ID}"#,
        r#"{ "op":"root","field":"7^2","n":4,"a":A,"all":true,"id":ID}"#,
        r#"{ "op":"root","field":"7^2","n":4,"a":A,"all":false,"id":ID}"#,
        // The first in another order, and then three that only look like it.
        r#"{ "n":512 , "a":A, "id":ID,"field":"goldilocks","op":"root"}"#,
        r#"{ "id":ID,"n":5120,"op":"root","field":"goldilocks","a":A}"#,
        r#"{ "id":ID,"op":"root","field":"goldilocks","a":A,"op":"root"}"#,
        r#"{ "id":ID,"op":"root","field":"goldilocks","a":A}"#,
    ];
    let long = "1".repeat(5000);
    let unusual = [
        "0",
        "01",
        "-1",
        "1.5",
        "1e3",
        "49",
        "null",
        "-0",
        "-01",
        "-",
        "-1.5",
        " 4",
        r#"{"a": ["}", 2]}"#,
        "true",
        "nulls",
        "[4]",
        "4,",
        "",
        &long,
        r#""""#,
        r#""-2""#,
        r#""0x1F""#,
        r#""z""#,
        r#""2^2""#,
        r#""\u0034""#,
        r#""4"#,
        r#"4,"all":true"#,
    ];
    let mut requests = String::new();
    for layout in layouts {
        let mut ask = |id: &str, a: &str| {
            requests += &(layout.replace("ID", id).replace('A', a) + "\n");
        };
        ask(r#""first""#, r#""2^(192 - 192)""#);
        for i in 0..300 {
            // 2^32 - 1 has order 3 in Goldilocks, so it has 512 roots there.
            let a = ["1", "4294967295", &(i % 40).to_string()][i % 3].to_owned();
            ask(&i.to_string(), &a);
        }
        for value in unusual {
            ask("1", "4");
            ask("2", value);
            ask(value, "1");
        }
    }
    // The same lines with the layouts taking turns, and then more forms than are kept.
    let lines = Vec::from_iter(requests.lines());
    let each = lines.len() / layouts.len();
    let in_turn = (0..lines.len()).map(|i| lines[i % layouts.len() * each + i / layouts.len()]);
    let lines = Vec::from_iter(lines.iter().copied().chain(in_turn));
    let keyed = |blank: char, key: fn(usize) -> usize| -> String {
        let line =
            |(i, line): (usize, &&str)| format!("{{\"{:05}\":null,{blank}{}\n", key(i), &line[2..]);
        lines.iter().enumerate().map(line).collect()
    };
    let alone = run(&["batch"], keyed('\t', |i| i));
    assert_eq!(alone.stdout.lines().count(), lines.len());
    run(&["batch"], keyed(' ', |_| 0)).prints(0, &alone.stdout);
    run(&["batch", "--timeout", "1h"], keyed(' ', |i| i * i % 23)).prints(0, &alone.stdout);
}

#[test]
fn long_decimals_keep_their_zeros() {
    let numbers = (1..380).flat_map(|zeros| {
        let [nines, zeros] = ["9", "0"].map(|digit| digit.repeat(zeros));
        [nines, format!("1{zeros}"), format!("1{zeros}7")]
    });
    let (requests, replies): (String, String) = numbers
        .map(|a| {
            (
                format!(r#"{{"op":"root","field":"2^1279-1","n":1,"a":"{a}"}}"#) + "\n",
                format!(r#"{{"root":"{a}","count":"1"}}"#) + "\n",
            )
        })
        .unzip();
    run(&["batch"], requests).prints(0, &replies);
}
