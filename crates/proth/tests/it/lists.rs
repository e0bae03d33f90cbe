use proptest::prelude::*;
use proth::{ListReader, prove};

use crate::oracle::{candidate, mangled, resaved, seeded};

const PLAIN: &str = "3*2^5+1 # remark\n97\n// remark\n2^7-1 // Mersenne\n";
const NEWPGEN: &str = "1000:P:1:2:257\n7 20\n9 21\n1000:P:0:5\n4 6\n";
const ABC: &str = "ABC $a*2^$b$c // sieved\n5 13 +1\nABC7*3^$a+1\n8\n";
const ABCD: &str = "ABCD 9*2^$a+1 [10] // sieved\n1\n3\nABCD $a*2^$b+1 [5 20]\n2 0\n-4 +1\n";
const ABC2: &str =
    "ABC2 $a*2^$b$c\nb: primes from 4 to 6\na: from 9 downto 4 step -4\nc: in { +1 -1 }\n";
const SRSIEVE: &str = "pmin=1000\n5*2^n+1\n75\n83\n3*10^n-1\n7\n";

/// The candidates, with `!` and its number for each line that is refused.
fn read(text: &str) -> String {
    let (mut reader, mut entries) = (ListReader::new().with_ranges(), Vec::new());
    for (number, line) in (1..).zip(text.lines()) {
        let mut results = vec![reader.read(line)];
        while reader.has_more() {
            results.push(reader.read_more());
        }
        entries.extend(results.into_iter().filter_map(|result| match result {
            Ok(candidate) => Some(candidate?.to_string()),
            Err(_) => Some(format!("!{number}")),
        }));
    }
    entries.extend(reader.finish().err().map(|_| "!end".into()));
    entries.join(" ")
}

#[test]
fn each_format_is_read_however_it_was_saved() {
    for (text, expected) in [
        (PLAIN, "3*2^5+1 97 2^7-1"),
        (NEWPGEN, "7*2^20+1 9*2^21+1 4*5^6+1"),
        (ABC, "5*2^13+1 7*3^8+1"),
        (ABC2, "9*2^5+1 5*2^5+1 9*2^5-1 5*2^5-1"),
        (SRSIEVE, "5*2^75+1 5*2^83+1 3*10^7-1"),
        (
            ABCD,
            "9*2^10+1 9*2^11+1 9*2^14+1 5*2^20+1 7*2^20+1 3*2^21+1",
        ),
    ] {
        assert_eq!(read(text), expected);
        resaved(text)
            .iter()
            .for_each(|text| assert_eq!(read(text), expected, "{text}"));
    }
}

#[test]
fn the_mask_wins_over_the_letter() {
    for header in [
        "9:P:1:2",
        "9:P:1:2:1",
        "9:M:1:2:257",
        "9:P:1:2:1025",
        "9:P:1:2:1281",
    ] {
        assert_eq!(read(&format!("{header}\n3 5")), "3*2^5+1", "{header}");
    }
    for header in ["9:M:1:2", "9:M:1:2:2", "9:P:1:2:258"] {
        assert_eq!(read(&format!("{header}\n3 5")), "3*2^5-1", "{header}");
    }
    for header in [
        "9:T:1:2",
        "9:P:1:2:3",
        "9:P:1:2:65",
        "9:P:1:2:32769",
        "9:P:1:2:0",
        "9:P:1",
        "9:P:1:2:1:1",
        "9:P:1:2+1:1",
    ] {
        assert_eq!(
            read(&format!("{header}\n3 5\n9:P:1:2\n3 6")),
            "!1 !2 3*2^6+1",
            "{header}"
        );
    }
}

#[test]
fn other_forms_are_refused_and_never_misread() {
    assert_eq!(
        read("15 44\n13#+1\n(2**7+1) // 3\n97 // 2\n7 // 1/2"),
        "!1 13#+1 (2^7+1)/3 !4 7"
    );
    assert_eq!(
        read("ABC $a*2^$b$c\n9 4 -1\n9 4 1\n9 4 +3\n9 4\n9 4 +1 7\n9 4 +1"),
        "9*2^4-1 !3 !4 !5 !6 9*2^4+1"
    );
    assert_eq!(read("ABC 15*2^$a+1\n3*2^5+1\n4.0\n4"), "!2 !3 15*2^4+1");
    for header in [
        "ABC $a*2^5+1 & $a*2^5-1",
        "ABC 3*2^5+1",
        "ABC $1+1",
        "ABCD 3*2^$a+1",
        "ABCD 3*2^$a+1 [1 2]",
    ] {
        assert_eq!(read(&format!("{header}\n7")), "!1 !2", "{header}");
    }
    assert_eq!(read("ABC2*3^$a+1\n4"), "2*3^4+1");
}

#[test]
fn bad_ranges_and_sequences_give_no_candidates() {
    for line in [
        "7",
        "b: in { 1 }",
        "a: in { }",
        "a: from 5 to 1",
        "a: from 1 to 5 step 0",
        "a: from 1 to 2^70",
        "a: in { x 1 }",
    ] {
        assert_eq!(read(&format!("ABC2 3*2^$a+1\n{line}")), "!2", "{line}");
    }
    assert_eq!(read("ABC2 $a*2^$b+1\na: in { 3 }"), "!end");
    assert_eq!(
        read("pmin=9\n75\n5*2^n+3\n7\n5*2^n+1\n7\n5*2^m+1\n8"),
        "!2 !4 5*2^7+1 !7 !8"
    );
    assert!(ListReader::new().read("ABC2 3*2^$a+1").is_err());
}

#[test]
fn lines_under_a_garbled_header_are_refused() {
    assert_eq!(read("ACB 3*2^$a+1\n5"), "!1 !2");
    assert_eq!(read("9:P:1:2\n3 5\n>9:P:1:3\n2 4"), "3*2^5+1 !3 !4");
    assert_eq!(read("My primes:\n5"), "!1 5");
}

#[test]
fn differences_after_a_bad_line_are_unknown() {
    assert_eq!(
        read("ABCD 3*2^$a+1 [5]\n1\nx\n1\nABCD 3*2^$a+1 [8]\n4"),
        "3*2^5+1 3*2^6+1 !3 !4 3*2^8+1 3*2^12+1"
    );
    // A difference that is read, but gives no candidate, still counts.
    assert_eq!(
        read("ABCD 3*2^$a$b [5 -1]\n1 2\n-7 0\n3 0"),
        "3*2^5-1 3*2^6+1 !3 3*2^2+1"
    );
}

#[test]
fn number_primes_is_honoured_and_other_instructions_are_named() {
    let mut reader = ListReader::new();
    let mut tested = Vec::new();
    for line in "ABC $a*2^$b+1 // {number_primes,$a,1}\n3 3\n5 2\n3 5\n3 6\n5 3\n5 7".lines() {
        if let Some(candidate) = reader.read(line).unwrap() {
            if prove(&candidate).unwrap().is_prime() {
                reader.report_prime();
            }
            tested.push(candidate.to_string());
        }
        assert_eq!(reader.notice(), None);
    }
    assert_eq!(tested, ["3*2^3+1", "5*2^2+1", "3*2^5+1", "5*2^3+1"]);
    for instruction in [
        "number_comps,$a,1",
        "number_primes,$b,1",
        "number_primes,$a,0",
    ] {
        assert_eq!(
            reader.read(&format!("ABC 3*2^$a+1 // {{{instruction}}}")),
            Ok(None)
        );
        assert!(reader.notice().unwrap().contains(instruction));
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn mangled_lists_give_candidates_or_one_line_errors(text in mangled(&[PLAIN, NEWPGEN, ABC, ABCD, ABC2, SRSIEVE])) {
        let mut reader = ListReader::new().with_ranges();
        for line in text.lines() {
            let _ = reader.read_more();
            match reader.read(line) {
                Ok(Some(found)) => prop_assert_eq!(candidate(&found.to_string()).value(), found.value()),
                Ok(None) => reader.report_prime(),
                Err(error) => prop_assert_eq!(error.to_string().lines().count(), 1),
            }
        }
    }
}
