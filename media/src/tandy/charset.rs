//! The machine's character set, which is the IBM PC's, to and from the text of a listing.

/// Codes 0 to 31. Those that shape a line of text stay as they are; the rest are their pictures.
const LOW: &str = "\0☺☻♥♦♣♠•◘\t\n♂♀\r♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
/// Codes 127 to 255.
const HIGH: &str = "⌂\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ\
    áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
    αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";
const FIRST_HIGH: u8 = 127;

/// The character that stands for a code in a listing.
pub fn to_char(code: u8) -> char {
    let picture = match code {
        ..b' ' => LOW.chars().nth(code.into()),
        FIRST_HIGH.. => HIGH.chars().nth((code - FIRST_HIGH).into()),
        _ => None,
    };
    picture.unwrap_or(code.into())
}

/// The code of a character, if the machine has it. A control character is its own code.
pub fn from_char(character: char) -> Option<u8> {
    if character.is_ascii() {
        return Some(character as u8);
    }
    let find = |table: &str| table.chars().position(|entry| entry == character).map(|index| index as u8);
    find(HIGH).map(|index| FIRST_HIGH + index).or_else(|| find(LOW))
}
