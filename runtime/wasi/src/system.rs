//! WASI preview 1, made safe.
//!
//! The `wasi` crate calls every function unsafe. Each is given only buffers that outlive the call,
//! with their true lengths, and descriptors that this module or the engine owns.

use wasi::{Errno, Fd, Filestat, Oflags, Rights};

/// How long to sleep when a stream that does not block has nothing for us, in nanoseconds.
const RETRY_DELAY: u64 = 2_000_000;
/// The size of the fixed part of a folder's entry.
const ENTRY_BYTES: usize = size_of::<wasi::Dirent>();

pub fn exit(status: u8) -> ! {
    unsafe { wasi::proc_exit(status.into()) };
    unreachable!("the engine ends the process")
}

pub fn arguments() -> Vec<String> {
    let (count, bytes) = unsafe { wasi::args_sizes_get() }.unwrap_or_default();
    let (mut starts, mut text) = (vec![std::ptr::null_mut(); count + 1], vec![0; bytes + 1]);
    _ = unsafe { wasi::args_get(starts.as_mut_ptr(), text.as_mut_ptr()) };
    text.split(|&byte| byte == 0).take(count).map(|word| String::from_utf8_lossy(word).into_owned()).collect()
}

pub fn random() -> u64 {
    let mut bytes = [0; 8];
    _ = unsafe { wasi::random_get(bytes.as_mut_ptr(), bytes.len()) };
    u64::from_le_bytes(bytes)
}

pub fn seconds_from_1970() -> i64 {
    (unsafe { wasi::clock_time_get(wasi::CLOCKID_REALTIME, 0) }.unwrap_or(0) / 1_000_000_000) as i64
}

/// The test that wasi-libc's `isatty` makes.
pub fn is_terminal(stream: Fd) -> bool {
    unsafe { wasi::fd_fdstat_get(stream) }.is_ok_and(|status| {
        status.fs_filetype == wasi::FILETYPE_CHARACTER_DEVICE
            && status.fs_rights_base & (wasi::RIGHTS_FD_SEEK | wasi::RIGHTS_FD_TELL) == 0
    })
}

pub fn explain(error: Errno) -> String {
    match error {
        wasi::ERRNO_ACCES | wasi::ERRNO_PERM | wasi::ERRNO_NOTCAPABLE | wasi::ERRNO_ROFS => "permission denied".into(),
        wasi::ERRNO_NOSPC => "there is no room".into(),
        _ => format!("WASI error {}", error.raw()),
    }
}

/// Repeats a transfer until it is made. Node passes on the pipes that it has made non-blocking.
fn patiently(mut transfer: impl FnMut() -> Result<usize, Errno>) -> Result<usize, Errno> {
    loop {
        match transfer() {
            Err(wasi::ERRNO_AGAIN | wasi::ERRNO_INTR) => sleep(RETRY_DELAY),
            outcome => return outcome,
        }
    }
}

fn sleep(timeout: u64) {
    let clock = wasi::SubscriptionClock { id: wasi::CLOCKID_MONOTONIC, timeout, precision: 0, flags: 0 };
    let content = wasi::SubscriptionU { tag: wasi::EVENTTYPE_CLOCK.raw(), u: wasi::SubscriptionUU { clock } };
    let mut event = std::mem::MaybeUninit::uninit();
    _ = unsafe { wasi::poll_oneoff(&wasi::Subscription { userdata: 0, u: content }, event.as_mut_ptr(), 1) };
}

pub fn read(stream: Fd, buffer: &mut [u8]) -> Result<usize, Errno> {
    patiently(|| unsafe { wasi::fd_read(stream, &[wasi::Iovec { buf: buffer.as_mut_ptr(), buf_len: buffer.len() }]) })
}

pub fn write_all(stream: Fd, mut bytes: &[u8]) -> Result<(), Errno> {
    while !bytes.is_empty() {
        let vectors = [wasi::Ciovec { buf: bytes.as_ptr(), buf_len: bytes.len() }];
        match patiently(|| unsafe { wasi::fd_write(stream, &vectors) })? {
            0 => return Err(wasi::ERRNO_NOSPC),
            count => bytes = &bytes[count..],
        }
    }
    Ok(())
}

/// An open file or folder.
pub struct File(pub Fd);

impl Drop for File {
    fn drop(&mut self) {
        _ = unsafe { wasi::fd_close(self.0) };
    }
}

impl File {
    /// The names in a folder, with what each is.
    pub fn entries(&self) -> Result<Vec<(String, wasi::Filetype)>, Errno> {
        let (mut entries, mut buffer, mut cookie) = (Vec::new(), vec![0; 1 << 16], 0);
        loop {
            let used = unsafe { wasi::fd_readdir(self.0, buffer.as_mut_ptr(), buffer.len(), cookie) }?;
            let (mut rest, before) = (&buffer[..used], entries.len());
            // The last entry may be cut short, and is then read again.
            while let Some((fixed, after)) = rest.split_first_chunk::<ENTRY_BYTES>() {
                let entry = unsafe { fixed.as_ptr().cast::<wasi::Dirent>().read_unaligned() };
                let Some((name, after)) = after.split_at_checked(entry.d_namlen as usize) else { break };
                entries.push((String::from_utf8_lossy(name).into_owned(), entry.d_type));
                (rest, cookie) = (after, entry.d_next);
            }
            if used < buffer.len() || entries.len() == before {
                return Ok(entries);
            }
        }
    }
}

/// A folder that the engine has granted. No path follows a symbolic link at its end.
#[derive(Clone, Copy)]
pub struct Grant(Fd);

impl Grant {
    pub fn first() -> Option<Grant> {
        let descriptor = wasi::FD_STDERR + 1;
        unsafe { wasi::fd_prestat_get(descriptor) }.ok().map(|_| Grant(descriptor))
    }

    pub fn open(self, path: &str, flags: Oflags, rights: Rights) -> Result<File, Errno> {
        unsafe { wasi::path_open(self.0, 0, path, flags, rights, 0, 0) }.map(File)
    }

    pub fn status(self, path: &str) -> Result<Filestat, Errno> {
        unsafe { wasi::path_filestat_get(self.0, 0, path) }
    }

    pub fn make_folder(self, path: &str) -> Result<(), Errno> {
        unsafe { wasi::path_create_directory(self.0, path) }
    }

    pub fn rename(self, old: &str, new: &str) -> Result<(), Errno> {
        unsafe { wasi::path_rename(self.0, old, self.0, new) }
    }

    pub fn remove(self, path: &str) -> Result<(), Errno> {
        unsafe { wasi::path_unlink_file(self.0, path) }
    }
}
