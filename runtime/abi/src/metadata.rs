//! What a module says about itself in its custom section.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use vbc_decimal::Format;

/// A BASIC, and the machine that it ran on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Dialect {
    Ti,
    Sol,
    Tandy,
}

impl Dialect {
    pub const ALL: [Dialect; 3] = [Dialect::Ti, Dialect::Sol, Dialect::Tandy];

    /// The name used on the command line and in file names.
    pub const fn name(self) -> &'static str {
        match self {
            Dialect::Ti => "ti",
            Dialect::Sol => "sol",
            Dialect::Tandy => "tandy",
        }
    }

    /// The name used in messages.
    pub const fn title(self) -> &'static str {
        match self {
            Dialect::Ti => "TI BASIC",
            Dialect::Sol => "Sol Extended Cassette BASIC",
            Dialect::Tandy => "Tandy 600 BASIC",
        }
    }

    pub const fn format(self) -> Format {
        match self {
            Dialect::Ti => Format::Radix100,
            Dialect::Sol => Format::Bcd8,
            Dialect::Tandy => Format::Bcd14,
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Dialect, String> {
        let found = Dialect::ALL.into_iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            format!("unknown dialect `{name}`: expected one of {}", Dialect::ALL.map(Dialect::name).join(", "))
        })
    }
}

/// Everything a host needs to know about a module. It is stored as JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Metadata {
    /// The [`VERSION`](crate::VERSION) that the module was built for.
    pub abi: u32,
    pub dialect: Dialect,
    /// The longest text that a variable or buffer holds.
    pub text_limit: u32,
    /// The subscript of every array's first element.
    pub array_origin: u32,
    /// Where the heap starts. It runs to the end of the region.
    pub heap: u32,
    pub variables: Vec<VariableEntry>,
    pub arrays: Vec<ArrayEntry>,
    pub data: Vec<DataItem>,
    /// The line map, in line order.
    pub listing: Vec<ListedLine>,
}

/// A scalar variable. Its value is at `address` whenever the host has control.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct VariableEntry {
    pub name: String,
    pub address: u32,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub text: bool,
    /// Kept by the front end for its own purposes, not named by the program.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hidden: bool,
}

/// An array, whose shape is in its descriptor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ArrayEntry {
    pub name: String,
    pub descriptor: u32,
    /// How many extents the descriptor has room for.
    pub max_rank: u32,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub text: bool,
    /// Where the elements must go, if the compiler set room aside; otherwise they go on the heap.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reserved: Option<u32>,
}

/// A piece of a DATA statement, as `(line, text)`. Its machine decides how it is cut and read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DataItem(pub u32, pub String);

/// A line of the program, as `(number, text after the number)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedLine(pub u32, pub String);

/// Why a custom section could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MetadataError {
    Newer { abi: u32 },
    Damaged(String),
}

impl fmt::Display for MetadataError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            MetadataError::Newer { abi } => {
                write!(out, "it needs ABI version {abi}, and this vbc has {}: upgrade vbc", crate::VERSION)
            }
            MetadataError::Damaged(cause) => write!(out, "its `vbc` section is damaged: {cause}"),
        }
    }
}

impl std::error::Error for MetadataError {}

impl Metadata {
    /// That of a machine with no program in it.
    pub fn empty(dialect: Dialect) -> Metadata {
        Metadata {
            abi: crate::VERSION,
            dialect,
            text_limit: 0,
            array_origin: 0,
            heap: crate::layout::HEADER_END,
            variables: Vec::new(),
            arrays: Vec::new(),
            data: Vec::new(),
            listing: Vec::new(),
        }
    }

    pub fn encode(&self) -> Vec<u8> {
        serde_json::to_vec(self).expect("metadata is plain data")
    }

    pub fn decode(section: &[u8]) -> Result<Metadata, MetadataError> {
        /// The one field that every version has.
        #[derive(Deserialize)]
        struct Versioned {
            abi: u32,
        }
        let damaged = |error: serde_json::Error| MetadataError::Damaged(error.to_string());
        match serde_json::from_slice(section).map_err(damaged)? {
            Versioned { abi } if abi > crate::VERSION => Err(MetadataError::Newer { abi }),
            _ => serde_json::from_slice(section).map_err(damaged),
        }
    }

    /// The text of a line, after its number.
    pub fn line_text(&self, number: u32) -> Option<&str> {
        let index = self.listing.binary_search_by_key(&number, |line| line.0).ok()?;
        Some(&self.listing[index].1)
    }
}
