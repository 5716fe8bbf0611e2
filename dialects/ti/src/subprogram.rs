//! The subprograms that are built into the console.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subprogram {
    Char,
    Clear,
    Color,
    Gchar,
    Hchar,
    Joyst,
    Key,
    Screen,
    Sound,
    Vchar,
}

impl Subprogram {
    pub fn named(name: &str) -> Option<Subprogram> {
        Some(match name {
            "CHAR" => Subprogram::Char,
            "CLEAR" => Subprogram::Clear,
            "COLOR" => Subprogram::Color,
            "GCHAR" => Subprogram::Gchar,
            "HCHAR" => Subprogram::Hchar,
            "JOYST" => Subprogram::Joyst,
            "KEY" => Subprogram::Key,
            "SCREEN" => Subprogram::Screen,
            "SOUND" => Subprogram::Sound,
            "VCHAR" => Subprogram::Vchar,
            _ => return None,
        })
    }
}
