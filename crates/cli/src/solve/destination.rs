//! A file that is written whole or not at all.

use std::fs::{File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

pub enum Destination {
    /// Replaced by renaming a finished copy.
    File(PathBuf),
    /// A pipe or a device, which a rename would destroy.
    Stream(PathBuf),
}

impl Destination {
    /// Finds out now whether `path` can be written later, and changes nothing.
    pub fn check(path: &Path) -> io::Result<Self> {
        let target = match path.metadata() {
            Ok(found) if found.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(found)
                if !found.is_file() || path.starts_with("/dev/fd") || path == Path::new("/dev/stdout") =>
            {
                return Ok(Self::Stream(path.into()));
            }
            // Keep a symbolic link, and respect a file that is read-only.
            Ok(_) => File::options().write(true).open(path).and_then(|_| path.canonicalize())?,
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            Err(_) if path.to_string_lossy().ends_with('/') => return Err(ErrorKind::IsADirectory.into()),
            Err(_) => std::path::absolute(path)?,
        };
        temporary_beside(&target)?;
        Ok(Self::File(target))
    }

    pub fn path(&self) -> &Path {
        let (Self::File(path) | Self::Stream(path)) = self;
        path
    }

    pub fn write(&self, contents: &str) -> io::Result<()> {
        match self {
            Self::Stream(path) => File::options().append(true).open(path)?.write_all(contents.as_bytes()),
            Self::File(path) => {
                let mut copy = temporary_beside(path)?;
                copy.write_all(contents.as_bytes())?;
                copy.as_file().sync_data()?;
                copy.persist(path)?;
                Ok(())
            }
        }
    }
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().ok_or(ErrorKind::IsADirectory)?;
    // The umask narrows the permissions, as for any new file.
    tempfile::Builder::new()
        .prefix(".monogenic-")
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder)
}
