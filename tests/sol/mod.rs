//! What the recorded cases cannot show of the Sol-20: its messages, its tapes and its hardware.

mod diagnostics;
mod functions;
mod hardware;
mod images;
mod tapes;
mod timing;
