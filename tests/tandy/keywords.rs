//! Goes through the manual's keywords, and sees each one at work.

use std::collections::BTreeSet;

use vbc_abi::Dialect;

use crate::support::{Scratch, project_path, tidy};

/// Expressions that hold if the keyword works, once [`SETUP`] has run.
const FUNCTIONS: &[(&str, &str)] = &[
    ("ABS", "ABS(-66)=66"),
    ("AND", "(12 AND 10)=8"),
    ("ASC", "ASC(\"A\")=65"),
    ("ATN", "ATN(7)=1.4288992721907"),
    ("CDBL", "CDBL(1!)/3=.33333333333333"),
    ("CHR$", "CHR$(66)=\"B\""),
    ("CINT", "CINT(45.67)=46"),
    ("COS", "COS(1)=.54030230586814"),
    ("CSNG", "CSNG(22/7)=3.14286"),
    ("CSRLIN", "CSRLIN=1"),
    ("CVD", "CVD(\"A%\"+Z$+Z$+Z$+Z$+Z$+Z$)=2.5"),
    ("CVI", "CVI(\"AB\")=16961"),
    ("CVS", "CVS(\"B%\"+Z$+Z$)=25"),
    ("DATE$", "DATE$=\"03-04-1986\""),
    ("EOF", "EOF(1)=0"),
    ("EQV", "(12 EQV 10)=-7"),
    ("ERL", "ERL=1"),
    ("ERR", "ERR=0"),
    ("EXP", "EXP(-2)=.13533528323661"),
    ("FIX", "FIX(-2.6)=-2"),
    ("FN", "FNTWICE(4)=8"),
    ("FRE", "FRE(0)>50000"),
    ("HEX$", "HEX$(30)=\"1E\""),
    ("IMP", "(12 IMP 10)=-5"),
    ("INKEY$", "INKEY$=\"a\""),
    ("INPUT$", "INPUT$(2)=\"bc\""),
    ("INT", "INT(-12.11)=-13"),
    ("LEFT$", "LEFT$(\"ABC\",2)=\"AB\""),
    ("LEN", "LEN(\"ABC\")=3"),
    ("LOC", "LOC(1)=2"),
    ("LOF", "LOF(1)=256"),
    ("LOG", "LOG(2)=.69314718055995"),
    ("LPOS", "LPOS(0)=4"),
    ("MID$", "MID$(\"ABCD\",2,2)=\"BC\""),
    ("MKD$", "LEN(MKD$(2.5))=8"),
    ("MKI$", "MKI$(16961)=\"AB\""),
    ("MKS$", "MKS$(25)=\"B%\"+Z$+Z$"),
    ("MOD", "10 MOD 3=1"),
    ("NOT", "(NOT 5)=-6"),
    ("OCT$", "OCT$(30)=\"36\""),
    ("OR", "(12 OR 10)=14"),
    ("POINT", "POINT(9,99)=1"),
    ("POS", "POS(0)=1"),
    ("RIGHT$", "RIGHT$(\"ABC\",2)=\"BC\""),
    ("RND", "RND=RND(0) AND RND(0)<>RND(1)"),
    ("SGN", "SGN(-.1)=-1"),
    ("SIN", "SIN(7.96)=.99438531502814"),
    ("SQR", "SQR(2.25)=1.5"),
    ("STR$", "STR$(.5)=\" .5\""),
    ("TAN", "TAN(1)=1.5574077246549"),
    ("TIME$", "LEFT$(TIME$,5)=\"10:20\""),
    ("VAL", "VAL(\"100 DOLLARS\")=100"),
    ("XOR", "(12 XOR 10)=6"),
];

const SETUP: &str = "1 ON ERROR GOTO 2:ERROR 5\n2 RESUME 3
    3 Z$=CHR$(0):DEF FNTWICE(X)=X*2:OPEN \"R\" AS 1:PUT 1,2:LPRINT \"ABC\";:PSET (9,99)\n";

/// The keywords that a program shows at work, the program with `|` between its lines, and what it prints.
const STATEMENTS: &[(&str, &str, &str)] = &[
    ("BEEP SOUND", "TIME$=\"0\":SOUND 440,60:BEEP:PRINT TIME$", "00:00:03"),
    ("BREAK", "ON BREAK GOSUB 3:BREAK ON|GOTO 2|PRINT 7", " 7"),
    ("CALL LIBRARY", "LIBRARY \"DBCALLS.LIB\":CALL DBCREATE(\"D\",H):PRINT H>0", "-1"),
    ("CLEAR LET", "LET A=1:PRINT A;:CLEAR:PRINT A", " 1  0"),
    ("CLS LOCATE", "LOCATE 9:A=CSRLIN:CLS:PRINT A;CSRLIN", " 9  1"),
    ("COLOR", "COLOR 1:PRINT \" \";POINT(0,0)", "  1"),
    ("CONT", "CONT", "?CN Error in 1"),
    ("DATA READ RESTORE", "DATA 4,5:READ A,B:RESTORE:READ C:PRINT A;B;C", " 4  5  4"),
    ("DEF", "DEF FNA=7:PRINT FNA", " 7"),
    (
        "DEFINT DEFSNG DEFSTR DEFDBL",
        "DEFINT A,D:DEFSNG B:DEFSTR C:DEFDBL D:A=2/3:B=2/3:C=\"C\":D=1/8:PRINT A;B;C;D",
        " 1  .666667 C .125",
    ),
    ("DIM", "DIM A(20):A(20)=3:PRINT A(20)", " 3"),
    ("EDIT", "EDIT 5", "?UL Error in 1"),
    ("END PRINT REM", "PRINT 1:REM :PRINT 2|END:PRINT 3", " 1"),
    ("ERROR RESUME", "ON ERROR GOTO 2:ERROR 9:PRINT 1:END|PRINT ERR;:RESUME NEXT", " 9  1"),
    (
        "FIELD LSET RSET PUT GET",
        "OPEN \"R\" AS 1:FIELD 1,3 AS A$:RSET A$=\"X\":PUT 1:LSET A$=\"Y\":PRINT A$;:GET 1,1:PRINT A$",
        "Y    X",
    ),
    ("FILES KILL NAME SAVE", "SAVE \"A\":SAVE \"B\":KILL \"A.*\":NAME \"B.BAS\" AS \"C.BAS\":FILES", "C       .BAS"),
    ("FOR TO STEP NEXT", "FOR I=1 TO 5 STEP 2:PRINT I;:NEXT", " 1  3  5"),
    ("GOSUB RETURN GOTO ON", "GOSUB 2:ON 2 GOTO 2,3|PRINT 1;:RETURN|PRINT 2", " 1  2"),
    ("IF THEN ELSE", "IF 0 THEN PRINT 1 ELSE IF 1 THEN PRINT 2", " 2"),
    ("INPUT", "INPUT A$:PRINT A$", "? abc\nabc"),
    ("KEY OFF", "KEY ON:A=POINT(6,127):KEY OFF:PRINT A;POINT(6,127)", " 1  0"),
    (
        "LINE PSET PRESET",
        "LINE (0,99)-(2,99):PRESET (1,99):PSET (3,99):FOR X=0 TO 4:PRINT POINT(X,99);:NEXT",
        " 1  0  1  1  0",
    ),
    ("LIST", "LIST", "1 LIST"),
    ("LLIST", "LLIST:PRINT 1", ""),
    ("LOAD", "LOAD \"OTHER\",R", " 2"),
    ("LPRINT", "LPRINT 12;:PRINT LPOS(0)", " 5"),
    ("MERGE", "MERGE \"OTHER\":PRINT 1", ""),
    ("NEW", "NEW:PRINT 1", ""),
    ("OPEN CLOSE RESET", "OPEN \"F\" AS 1:CLOSE 1:OPEN \"F\" AS 1:RESET:PRINT LOF(1)", "?BN Error in 1"),
    ("QUIT RESTART", "RESTART ON:QUIT:PRINT 1", ""),
    ("RANDOMIZE", "RANDOMIZE 1:A=RND:RANDOMIZE 2:B=RND:RANDOMIZE 1:PRINT A=B;A=RND", " 0 -1"),
    ("RENUM", "RENUM:PRINT 1", ""),
    ("RUN", "A=1:RUN 3|PRINT 2|PRINT A", " 0"),
    ("SPC TAB USING", "PRINT SPC(2);\"A\";TAB(6);USING \"#.##\";.5", "  A  0.50"),
    ("STOP", "STOP", "Break in 1"),
    ("SYSTEM", "SYSTEM:PRINT 1", ""),
    ("TIMER", "ON TIMER(1) GOSUB 3:TIMER ON|GOTO 2|PRINT 7", " 7"),
    ("TRON TROFF", "TRON|TROFF|PRINT", "[2]"),
    ("WRITE", "WRITE 1,\"A\"", "1,\"A\""),
];

fn names() -> BTreeSet<&'static str> {
    vbc_toolchain::front_end(Dialect::Tandy).keywords().iter().map(|keyword| keyword.name).collect()
}

#[test]
fn every_function_gives_its_value() {
    let checks = FUNCTIONS.iter().zip(10..).map(|((name, holds), line)| {
        assert!(holds.contains(name));
        format!("{line} IF {holds} THEN N=N+1 ELSE PRINT \"{name} IS WRONG\"\n")
    });
    let listing = format!("{SETUP}{}999 PRINT N", checks.collect::<String>());
    let output = Scratch::new().run("tandy", &listing, &["--clock", "1986-03-04T10:20:00"], "abc");
    output.exits(0).prints(&format!(" {}", FUNCTIONS.len()));
}

#[test]
fn every_statement_has_its_effect() {
    for (keywords, lines, wanted) in STATEMENTS {
        assert!(keywords.split(' ').all(|keyword| lines.contains(keyword)), "{keywords}");
        let listing: String = lines.split('|').zip(1..).map(|(line, number)| format!("{number} {line}\n")).collect();
        let scratch = Scratch::new();
        if lines.contains("OTHER") {
            scratch.write("vbc-files/OTHER.BAS", "2 PRINT 2");
        }
        let output =
            scratch.run_once("tandy", &listing, &["--keys", "30 break", "--clock", "1986-03-04T10:20:00"], "abc\n");
        assert_eq!(
            (output.status, tidy(&output.stdout)),
            (wanted.contains("Error").into(), tidy(wanted)),
            "{keywords}"
        );
    }
}

#[test]
fn the_two_tables_cover_every_keyword_and_every_token() {
    let statements = STATEMENTS.iter().flat_map(|(keywords, ..)| keywords.split(' '));
    assert_eq!(FUNCTIONS.iter().map(|(name, _)| *name).chain(statements).collect::<BTreeSet<_>>(), names());

    // A saved program has INPUT$ as the token for INPUT and a dollar sign.
    let tokens = vbc_media::tandy::keywords::KEYWORDS.iter().map(|(word, _)| word.trim_end_matches('('));
    let words = tokens.filter(|word| word.starts_with(char::is_alphabetic)).chain(["INPUT$"]);
    assert_eq!(words.collect::<BTreeSet<_>>(), names());
}

#[test]
fn the_reference_shows_how_every_keyword_is_written() {
    let reference = std::fs::read_to_string(project_path("docs/tandy.md")).unwrap();
    let code = reference.lines().filter(|row| row.starts_with('|')).flat_map(|row| row.split('`').skip(1).step_by(2));
    let shown: BTreeSet<&str> =
        code.flat_map(|code| code.split(|c: char| !c.is_ascii_uppercase() && c != '$')).collect();
    assert_eq!(Vec::from_iter(names().difference(&shown)), [] as [&&str; 0]);
}
