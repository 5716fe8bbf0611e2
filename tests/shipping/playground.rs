//! `vbc playground`, serving a small site of the test's own.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::process::{Child, Stdio};

use crate::support::{Scratch, output_of};

struct Server {
    process: Child,
    address: SocketAddr,
    scratch: Scratch,
}

impl Server {
    fn start() -> Server {
        let scratch = Scratch::new();
        scratch.write("site/index.html", "<p>").write("site/assets/a.wasm", "\0asm").write("outside.txt", "private");
        let mut command = scratch.command(&["playground", "--port", "0"]);
        let mut process = command.env("VBC_PARTS", "site").stdout(Stdio::piped()).spawn().unwrap();
        let greeting = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Server { process, address: greeting.split('/').nth(2).unwrap().parse().unwrap(), scratch }
    }

    fn ask(&self, request_line: &str) -> String {
        let (mut connection, mut response) = (TcpStream::connect(self.address).unwrap(), String::new());
        connection.write_all(format!("{request_line} HTTP/1.1\r\nHost: localhost\r\n\r\n").as_bytes()).unwrap();
        connection.read_to_string(&mut response).unwrap();
        response
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

#[test]
fn it_serves_the_site_on_loopback_past_a_silent_connection() {
    let server = Server::start();
    assert!(server.address.ip().is_loopback());
    let _silent = TcpStream::connect(server.address).unwrap();
    let (page, module) = (server.ask("GET /?example=1"), server.ask("GET /assets/a.wasm"));
    assert!(page.starts_with("HTTP/1.1 200 OK\r\nContent-Type: text/html") && page.ends_with("\r\n\r\n<p>"));
    assert!(module.contains("application/wasm\r\nContent-Length: 4\r\n") && module.ends_with("\0asm"));
    assert_eq!(server.ask("HEAD /") + "<p>", page);
}

#[test]
fn it_serves_nothing_else() {
    let server = Server::start();
    let absolute = format!("GET /{}", server.scratch.path("outside.txt").display());
    for (request, status) in
        [("GET /none", 404), ("GET /../outside.txt", 404), (&absolute, 404), ("PUT /", 501), ("not a request", 400)]
    {
        assert!(server.ask(request).starts_with(&format!("HTTP/1.1 {status} ")), "{request}");
    }
}

#[test]
fn a_port_that_is_taken_is_named() {
    let server = Server::start();
    let port = server.address.port().to_string();
    let mut second = server.scratch.command(&["playground", "--port", &port]);
    output_of(second.env("VBC_PARTS", "site"), "").exits(2).says(&format!("cannot listen on port {port}"));
}
