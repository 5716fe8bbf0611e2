//! `cargo xtask`: the project's tasks.

mod dist;
mod prerequisites;

use std::path::PathBuf;
use std::process::ExitCode;

use xtask::process::{cargo, run};
use xtask::wasm32::{self, Profile};
use xtask::web::Site;
use xtask::{Result, root};

const USAGE: &str = "\
usage: cargo xtask TASK

  test                            install what the tests need, then run the Rust tests, the
                                  TypeScript checks and the browser tests
  playground [--serve] [--quick]  build playground/dist, and serve it on loopback
  dist                            build target/dist/vbc, with every part inside, and its archive
  wasm32 PACKAGE [--quick]        build one crate as a WebAssembly module

--quick leaves the WebAssembly unoptimised.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match perform(arguments.iter().map(String::as_str).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("{cause}");
            ExitCode::FAILURE
        }
    }
}

fn perform(mut words: Vec<&str>) -> Result {
    let is_quick = words.extract_if(.., |word| *word == "--quick").count() > 0;
    let profile = if is_quick { Profile::Quick } else { Profile::Small };
    match words[..] {
        ["test"] if !is_quick => test(),
        ["playground"] => playground(profile),
        ["playground", "--serve"] => playground(profile).and_then(|()| run(&mut Site::in_place().script("serve"))),
        ["dist"] if !is_quick => dist::build(&Site::in_place().build(profile, &wasm32_folder())?).map(report),
        ["wasm32", package] => wasm32::build(package, profile, &wasm32_folder()).map(report),
        _ => Err(USAGE.into()),
    }
}

fn wasm32_folder() -> PathBuf {
    root().join("target/wasm32")
}

fn report(built: PathBuf) {
    println!("built {}", built.display());
}

fn playground(profile: Profile) -> Result {
    Site::in_place().build(profile, &wasm32_folder()).map(report)
}

fn test() -> Result {
    prerequisites::install()?;
    playground(Profile::Small)?;
    run(cargo().current_dir(root()).args(["test", "--workspace", "--locked"]))?;
    // The same selection of packages, so that nothing is built again.
    run(cargo().current_dir(root()).args(["test", "--workspace", "--locked", "--", "--ignored", "shipping::"]))?;
    run(&mut Site::in_place().script("check"))?;
    run(&mut Site::in_place().script("test"))
}
