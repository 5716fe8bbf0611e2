//! The results as JUnit XML, which CI services display.

use super::Report;
use super::case::Verdict;

pub(super) fn document(reports: &[Report<'_>]) -> String {
    let failures = reports.iter().filter(|report| matches!(report.verdict, Verdict::Failed(_))).count();
    let skipped = reports.iter().filter(|report| matches!(report.verdict, Verdict::Skipped)).count();
    let time = reports.iter().fold(0.0, |total, report| total + report.time.as_secs_f64());
    let totals = format!(r#"name="vbc" tests="{}" failures="{failures}" errors="0" time="{time:.3}""#, reports.len());
    let cases: String = reports.iter().map(test_case).collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites {totals}>
  <testsuite {totals} skipped="{skipped}">
{cases}  </testsuite>
</testsuites>
"#
    )
}

fn test_case(report: &Report<'_>) -> String {
    let content = match &report.verdict {
        Verdict::Passed | Verdict::Updated => String::new(),
        Verdict::Skipped => r#"<skipped message="no expectations"/>"#.to_owned(),
        Verdict::Failed(reason) => {
            let reason = escape(reason);
            format!(r#"<failure message="{}">{reason}</failure>"#, reason.lines().next().unwrap_or_default())
        }
    };
    let (name, time) = (escape(&report.case.name()), report.time.as_secs_f64());
    format!("    <testcase classname=\"vbc\" name=\"{name}\" time=\"{time:.3}\">{content}</testcase>\n")
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
