//! CALL KEY and CALL JOYST.

use super::run;

/// The codes that a key unit gives for each of `keys`, up to a `1`.
#[track_caller]
fn assert_codes(unit: u8, keys: &str, codes: &str) {
    let program =
        format!("CALL KEY({unit},K,S)|IF S=0 THEN 10|IF (K=49)+(K=19) THEN 60|PRINT STR$(K);\" \";|GOTO 10|END");
    let steps: Vec<String> = keys.split(' ').map(|key| format!("+2 press {key}")).collect();
    run(&program, &["--keys", &format!("{}; +2 press 1 6", steps.join("; ")), "--max-time", "60"])
        .exits(0)
        .prints(codes);
}

#[test]
fn each_unit_maps_the_whole_keyboard_its_own_way() {
    let keys = "a A left f9 ctrl-b enter";
    assert_codes(0, keys, "97 65 8 15 130 13");
    assert_codes(3, keys, "65 65 8 15 66 13");
    assert_codes(4, keys, "97 65 136 143 2 13");
    assert_codes(5, keys, "97 65 8 15 130 13");
}

#[test]
fn each_half_sees_only_its_own_keys() {
    let keys = "x m Q y b / up";
    assert_codes(1, keys, "0 18 16 5");
    assert_codes(2, keys, "0 18 16");
}

#[test]
fn unit_0_keeps_the_last_mapping() {
    run("CALL KEY(3,K,S)|CALL KEY(0,K,S)|IF S=0 THEN 20|PRINT K", &["--keys", "2 press a"]).prints(" 65");
}

#[test]
fn the_status_tells_a_new_key_from_a_held_one_and_from_none() {
    let program = "CALL KEY(0,K,S)|IF S=LAST THEN 10|PRINT K;S|LAST=S|GOTO 10";
    run(program, &["--keys", "2 hold A 2; 6 press A; 8 end"]).prints(" 65  1\n 65 -1\n-1  0\n 65  1\n-1  0");
}

#[test]
fn a_joystick_gives_fours_and_its_button_is_key_18() {
    let program = "CALL KEY(2,K,S)|IF S=0 THEN 10|CALL JOYST(1,A,B)|CALL JOYST(2,X,Y)|PRINT K;S;A;B;X;Y";
    run(program, &["--keys", "1 joystick 1 right down; 2 joystick 2 left up fire"]).prints(" 18  1  4 -4 -4  4");
}
