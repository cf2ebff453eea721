//! `minclue canon`, end to end.

mod common;

use common::{FAMILIAR, FIGURE_10, SEVENTEEN, minclue};

const FAMILIAR_MINLEX: &str =
    "123456789456789123798231564234675918815943276967812435379164852582397641641528397";

fn transposed(board: &str) -> String {
    (0..81).map(|cell| board.as_bytes()[cell % 9 * 9 + cell / 9] as char).collect()
}

#[test]
fn grids_get_their_known_forms_and_counts() {
    let answers = minclue(&["canon", "--json", FAMILIAR, FIGURE_10], "").expect_code(0).json();
    assert_eq!(answers[0]["input"], FAMILIAR);
    assert_eq!(answers[0]["canonical"], FAMILIAR_MINLEX);
    assert_eq!([&answers[0]["automorphisms"], &answers[1]["automorphisms"]], [1, 54]);
    let text = minclue(&["canon", "--automorphisms", FAMILIAR], "").stdout;
    assert_eq!(text, format!("# 1 automorphism\n{FAMILIAR_MINLEX}\n"));
}

#[test]
fn unique_keeps_the_first_of_each_class() {
    let list = [SEVENTEEN, FAMILIAR, &transposed(SEVENTEEN), FAMILIAR_MINLEX].join("\n");
    let all = minclue(&["canon"], &list).expect_code(0);
    let unique = minclue(&["canon", "--unique"], &list).expect_code(0);
    assert_eq!(all.items()[..2], all.items()[2..]);
    assert_eq!(unique.items(), all.items()[..2]);
}

#[test]
fn a_bad_item_is_named_after_the_results_before_it() {
    let list = format!("{FAMILIAR}\n11{}\n{FIGURE_10}\n", ".".repeat(79));
    for (args, results) in
        [(&["canon"][..], 1), (&["canon", "-u"], 1), (&["canon", "-u", "--keep-going"], 2)]
    {
        let run = minclue(args, &list).expect_code(2);
        assert_eq!(run.items().len(), results);
        assert!(run.stderr.contains("line 2: the digit 1 is repeated"), "{}", run.stderr);
    }
}

#[test]
fn variants_have_their_own_symmetries() {
    let corner_and_edge = format!("1{0}\n.1{1}\n", ".".repeat(80), ".".repeat(79));
    let classes =
        |rules| minclue(&["canon", "-u", "--rules", rules], &corner_and_edge).items().len();
    assert_eq!([classes("classic"), classes("x"), classes("dg")], [1, 2, 1]);
}

#[test]
fn check_passes_a_catalogue_and_names_each_kind_of_fault() {
    let catalogue = minclue(&["grids", "--catalogue", "--size", "6"], "");
    let verdict =
        &minclue(&["canon", "--check", "--json"], &catalogue.stdout).expect_code(0).json()[0];
    assert_eq!([&verdict["grids"], &verdict["equivalent_grids"]], [49, 28_200_960]);
    let grids = catalogue.items();
    let reversed: String = grids[1].chars().rev().collect();
    for (second, fault) in
        [(grids[1], "repeats"), (grids[0], "out of order"), (&reversed, "not in minlex")]
    {
        let run =
            minclue(&["canon", "--check"], &format!("{}\n{second}\n", grids[1])).expect_code(1);
        assert!(run.stdout.contains(&format!("line 2: {fault}")), "{}", run.stdout);
    }
}
