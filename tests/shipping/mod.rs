//! Programs for people who have no vbc, and the rest of a release.

mod bundles;
mod playground;
mod release;
mod wasi;
