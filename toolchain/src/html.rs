//! A program as one web page, which plays from a file or from any host.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// A page that holds `module` and `player`, the source of the player's ES module. The program's
/// saved data is kept in the browser under `title`.
pub fn html(module: &[u8], title: &str, player: &str) -> String {
    let title = title.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
    // These could only be in the script's strings, where the escapes mean the same.
    let player = player.replace("</script", "<\\/script").replace("<!--", "\\x3C!--");
    format!(include_str!("page.html"), title = title, module = STANDARD.encode(module), player = player)
}

#[cfg(test)]
mod tests {
    use super::html;

    #[test]
    fn neither_title_nor_script_can_end_its_element() {
        let page = html(b"\0asm", "\"><b>R&D", "say('</script><!--')");
        assert!(page.contains("<title>&quot;>&lt;b>R&amp;D</title>"));
        assert!(page.contains(r"say('<\/script>\x3C!--')"));
        assert!(page.contains("base64,AGFzbQ==\""));
    }
}
