//! Prints the program that a seed stands for: `cargo run -p vbc-generator --example listing sol 7`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [dialect, seed] = arguments.as_slice() else { return Err("expected a dialect and a seed".into()) };
    print!("{}", vbc_generator::generate(dialect.parse()?, seed.parse()?));
    Ok(())
}
