//! `vbc playground`: serves the playground's files to this computer alone.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::process::ExitCode;
use std::thread;
use std::time::Duration;

use clap::Args;

use super::parts;
use crate::failure::Failure;

/// Browsers keep saved programs by port, so it is the same each time unless it is taken.
const USUAL_PORT: u16 = 8600;
const MAX_REQUEST_BYTES: usize = 64 << 10;
const MAX_HEADERS: usize = 100;
/// How long a connection may stay silent.
const PATIENCE: Duration = Duration::from_secs(30);
const PLAIN_TEXT: &str = "text/plain; charset=utf-8";

#[derive(Args)]
pub struct Arguments {
    /// The port to listen on; 0 takes any free one [default: 8600, or else a free one]
    #[arg(long)]
    port: Option<u16>,
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    parts::require(parts::PAGE, "the playground")?;
    let listen = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = arguments.port.map_or_else(|| listen(USUAL_PORT).or_else(|_| listen(0)), listen);
    let (address, listener) =
        listener.and_then(|listener| Ok((listener.local_addr()?, listener))).map_err(|cause| {
            Failure::new(format_args!("cannot listen on port {}: {cause}", arguments.port.unwrap_or(USUAL_PORT)))
        })?;
    _ = writeln!(io::stdout(), "The playground is at http://{address}/ until you press Ctrl-C.");
    for connection in listener.incoming().flatten() {
        // A browser opens connections that it never uses, so none may hold up the next.
        _ = thread::Builder::new().spawn(move || serve(connection));
    }
    Ok(ExitCode::SUCCESS)
}

struct Response {
    status: &'static str,
    media_type: &'static str,
    body: Cow<'static, [u8]>,
}

impl Response {
    fn refusal(status: &'static str) -> Response {
        Response { status, media_type: PLAIN_TEXT, body: status.as_bytes().into() }
    }
}

/// Answers one request.
fn serve(mut connection: TcpStream) -> io::Result<()> {
    connection.set_read_timeout(Some(PATIENCE))?;
    connection.set_write_timeout(Some(PATIENCE))?;
    let (mut received, mut length) = (vec![0; MAX_REQUEST_BYTES], 0);
    let Response { status, media_type, body } = loop {
        let count = connection.read(&mut received[length..])?;
        length += count;
        let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
        let mut request = httparse::Request::new(&mut headers);
        match (request.parse(&received[..length]), request.method, request.path) {
            (Ok(httparse::Status::Complete(_)), Some("GET" | "HEAD"), Some(target)) => break respond(target),
            (Ok(httparse::Status::Complete(_)), ..) => break Response::refusal("501 Not Implemented"),
            (Ok(httparse::Status::Partial), ..) if count > 0 => {}
            _ => break Response::refusal("400 Bad Request"),
        }
    };
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {}\r\n\
         Cache-Control: no-cache\r\nX-Content-Type-Options: nosniff\r\nConnection: close\r\n\r\n",
        body.len()
    );
    connection.write_all(&[head.as_bytes(), if received.starts_with(b"HEAD") { &[] } else { &body }].concat())
}

fn respond(target: &str) -> Response {
    let path = target.split_once('?').map_or(target, |(path, _query)| path);
    let path = if path == "/" { parts::PAGE } else { path.trim_start_matches('/') };
    // The parts may be in a real folder, which no path is to lead out of.
    let stays_inside = !path.contains("..") && !path.contains(['\\', ':']);
    match stays_inside.then(|| parts::find(path)).flatten() {
        Some(body) => Response { status: "200 OK", media_type: media_type(path), body },
        None => Response::refusal("404 Not Found"),
    }
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("bas" | "ts" | "txt") => PLAIN_TEXT,
        _ => "application/octet-stream",
    }
}
