//! Tables that read well both in a terminal and as Markdown.

/// Prints rows, the first of which is the heading. The first column is text and the rest are figures.
pub fn print(title: &str, rows: &[Vec<String>]) {
    let width_of = |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(2, usize::max);
    let widths: Vec<usize> = (0..rows[0].len()).map(width_of).collect();
    let rule = widths.iter().enumerate().map(|(column, width)| "-".repeat(width - 1) + ["-", ":"][column.min(1)]);
    println!("\n### {title}\n");
    for row in [&rows[0], &rule.collect()].into_iter().chain(&rows[1..]) {
        let cells = row.iter().zip(&widths).enumerate();
        let cells = cells.map(|(column, (cell, &width))| match column {
            0 => format!("{cell:width$}"),
            _ => format!("{cell:>width$}"),
        });
        println!("| {} |", cells.collect::<Vec<_>>().join(" | "));
    }
}

/// A row: its name, then its cells.
pub fn row(name: &str, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    std::iter::once(name.to_owned()).chain(cells).collect()
}

/// A figure to two or three significant digits, or a dash if it was not measured.
pub fn figure(value: Option<f64>) -> String {
    match value {
        None => "-".to_owned(),
        Some(value @ ..2.0) => format!("{value:.2}"),
        Some(value @ ..20.0) => format!("{value:.1}"),
        Some(value @ ..1e5) => format!("{value:.0}"),
        Some(value) => format!("{} M", figure(Some(value / 1e6))),
    }
}
