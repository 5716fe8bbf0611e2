//! The words and operators that a saved program holds as tokens.
//!
//! The values are GW-BASIC's, as every one seen in a real file is, apart from QUIT, RESTART, BREAK
//! and LIBRARY, which are the machine's own.

/// Each word with its token, in token order. A token above FF is stored high byte first.
#[rustfmt::skip]
pub const KEYWORDS: &[(&str, u16)] = &[
    ("END", 0x81), ("FOR", 0x82), ("NEXT", 0x83), ("DATA", 0x84), ("INPUT", 0x85), ("DIM", 0x86), ("READ", 0x87),
    ("LET", 0x88), ("GOTO", 0x89), ("RUN", 0x8A), ("IF", 0x8B), ("RESTORE", 0x8C), ("GOSUB", 0x8D),
    ("RETURN", 0x8E), ("REM", 0x8F), ("STOP", 0x90), ("PRINT", 0x91), ("CLEAR", 0x92), ("LIST", 0x93),
    ("NEW", 0x94), ("ON", 0x95), ("DEF", 0x97), ("CONT", 0x99), ("LPRINT", 0x9D), ("LLIST", 0x9E), ("ELSE", 0xA1),
    ("TRON", 0xA2), ("TROFF", 0xA3), ("EDIT", 0xA6), ("ERROR", 0xA7), ("RESUME", 0xA8), ("RENUM", 0xAB),
    ("DEFSTR", 0xAC), ("DEFINT", 0xAD), ("DEFSNG", 0xAE), ("DEFDBL", 0xAF), ("LINE", 0xB0), ("CALL", 0xB3),
    ("WRITE", 0xB7), ("RANDOMIZE", 0xB9), ("OPEN", 0xBA), ("CLOSE", 0xBB), ("LOAD", 0xBC), ("MERGE", 0xBD),
    ("SAVE", 0xBE), ("COLOR", 0xBF), ("CLS", 0xC0), ("SOUND", 0xC4), ("BEEP", 0xC5), ("PSET", 0xC6),
    ("PRESET", 0xC7), ("KEY", 0xC9), ("LOCATE", 0xCA), ("TO", 0xCC), ("THEN", 0xCD), ("TAB(", 0xCE), ("STEP", 0xCF),
    ("FN", 0xD1), ("SPC(", 0xD2), ("NOT", 0xD3), ("ERL", 0xD4), ("ERR", 0xD5), ("USING", 0xD7), ("CSRLIN", 0xDB),
    ("POINT", 0xDC), ("OFF", 0xDD), ("INKEY$", 0xDE), (">", 0xE6), ("=", 0xE7), ("<", 0xE8), ("+", 0xE9),
    ("-", 0xEA), ("*", 0xEB), ("/", 0xEC), ("^", 0xED), ("AND", 0xEE), ("OR", 0xEF), ("XOR", 0xF0), ("EQV", 0xF1),
    ("IMP", 0xF2), ("MOD", 0xF3), ("\\", 0xF4), ("CVI", 0xFD81), ("CVS", 0xFD82), ("CVD", 0xFD83), ("MKI$", 0xFD84),
    ("MKS$", 0xFD85), ("MKD$", 0xFD86), ("FILES", 0xFE81), ("FIELD", 0xFE82), ("SYSTEM", 0xFE83), ("NAME", 0xFE84),
    ("LSET", 0xFE85), ("RSET", 0xFE86), ("KILL", 0xFE87), ("PUT", 0xFE88), ("GET", 0xFE89), ("RESET", 0xFE8A),
    ("DATE$", 0xFE8D), ("TIME$", 0xFE8E), ("TIMER", 0xFE94), ("QUIT", 0xFEA7), ("RESTART", 0xFEA8),
    ("BREAK", 0xFEA9), ("LIBRARY", 0xFEAA), ("LEFT$", 0xFF81), ("RIGHT$", 0xFF82), ("MID$", 0xFF83),
    ("SGN", 0xFF84), ("INT", 0xFF85), ("ABS", 0xFF86), ("SQR", 0xFF87), ("RND", 0xFF88), ("SIN", 0xFF89),
    ("LOG", 0xFF8A), ("EXP", 0xFF8B), ("COS", 0xFF8C), ("TAN", 0xFF8D), ("ATN", 0xFF8E), ("FRE", 0xFF8F),
    ("POS", 0xFF91), ("LEN", 0xFF92), ("STR$", 0xFF93), ("VAL", 0xFF94), ("ASC", 0xFF95), ("CHR$", 0xFF96),
    ("OCT$", 0xFF99), ("HEX$", 0xFF9A), ("LPOS", 0xFF9B), ("CINT", 0xFF9C), ("CSNG", 0xFF9D), ("CDBL", 0xFF9E),
    ("FIX", 0xFF9F), ("EOF", 0xFFA3), ("LOC", 0xFFA4), ("LOF", 0xFFA5),
];

/// The first of the bytes that start a token of two.
pub(super) const FIRST_PREFIX: u8 = 0xFD;
/// ELSE is stored after a colon that LIST does not show.
pub(super) const ELSE: [u8; 2] = [b':', 0xA1];
/// An apostrophe is stored as a colon, REM and a token of its own.
pub(super) const APOSTROPHE: [u8; 3] = [b':', 0x8F, 0xD9];

pub(super) fn token_of(word: &[u8]) -> Option<u16> {
    KEYWORDS.iter().find(|(name, _)| name.as_bytes().eq_ignore_ascii_case(word)).map(|&(_, token)| token)
}

pub(super) fn word_of(token: u16) -> Option<&'static str> {
    KEYWORDS.binary_search_by_key(&token, |&(_, token)| token).ok().map(|index| KEYWORDS[index].0)
}

/// Whether a byte can go on a name, and so keeps a keyword before it from being one.
pub(super) fn continues_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'.'
}

/// How many bytes are kept as they are after `opener`, which is a keyword or a quotation mark.
pub(super) fn verbatim_length(opener: &str, rest: &[u8]) -> usize {
    let mut quoted = false;
    let mut ends = |byte| match opener {
        _ if byte == 0 => true,
        "REM" | "'" => false,
        "\"" => std::mem::replace(&mut quoted, byte == b'"'),
        "DATA" => {
            quoted ^= byte == b'"';
            byte == b':' && !quoted
        }
        _ => true,
    };
    rest.iter().position(|&byte| ends(byte)).unwrap_or(rest.len())
}
