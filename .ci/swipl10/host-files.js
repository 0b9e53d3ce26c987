// An Emscripten file system that passes each operation on to the host. Symbolic links look like what they lead to.
'use strict';
const fs = require('fs');

// Emscripten numbers its errors as WASI does.
const ERROR_NUMBERS = { EACCES: 2, EEXIST: 20, EIO: 29, EISDIR: 31, ENOENT: 44, ENOTDIR: 54, ENOTEMPTY: 55 };
const ACCESS_MODES = ['r', fs.constants.O_WRONLY, 'r+'];
const [SEEK_FROM_HERE, SEEK_FROM_END] = [1, 2];

function mountHostFolder(FS, folder) {
  const pathOf = (node, name) => FS.getPath(node) + (name ? `/${name}` : '');

  const withErrorNumbers = operations => Object.fromEntries(Object.entries(operations).map(([name, operation]) => [
    name,
    (...operands) => {
      try {
        return operation(...operands);
      } catch (error) {
        throw error.code ? new FS.ErrnoError(ERROR_NUMBERS[error.code] ?? ERROR_NUMBERS.EIO) : error;
      }
    },
  ]));

  // Emscripten must not remember a name, since another process may make or remove the file.
  const nodeFor = (parent, name, hostPath) => {
    const node = Object.assign(FS.createNode(parent, name, fs.statSync(hostPath).mode, 0), { node_ops, stream_ops });
    FS.hashRemoveNode(node);
    return node;
  };

  const node_ops = withErrorNumbers({
    getattr: node => fs.statSync(pathOf(node)),
    setattr: (node, { size }) => size !== undefined && fs.truncateSync(pathOf(node), size),
    lookup: (parent, name) => nodeFor(parent, name, pathOf(parent, name)),
    mknod: (parent, name, mode) => {
      if (FS.isDir(mode)) fs.mkdirSync(pathOf(parent, name));
      else fs.writeFileSync(pathOf(parent, name), '');
      return nodeFor(parent, name, pathOf(parent, name));
    },
    rename: (node, parent, name) => {
      fs.renameSync(pathOf(node), pathOf(parent, name));
      node.name = name;
    },
    unlink: (parent, name) => fs.unlinkSync(pathOf(parent, name)),
    rmdir: (parent, name) => fs.rmdirSync(pathOf(parent, name)),
    readdir: node => ['.', '..', ...fs.readdirSync(pathOf(node))],
  });

  const stream_ops = withErrorNumbers({
    open: stream => {
      if (!FS.isDir(stream.node.mode)) stream.host = fs.openSync(pathOf(stream.node), ACCESS_MODES[stream.flags & 3]);
    },
    close: stream => stream.host !== undefined && fs.closeSync(stream.host),
    read: (stream, buffer, offset, length, position) => fs.readSync(stream.host, buffer, offset, length, position),
    write: (stream, buffer, offset, length, position) => fs.writeSync(stream.host, buffer, offset, length, position),
    llseek: (stream, offset, origin) => {
      if (origin === SEEK_FROM_END) return offset + fs.fstatSync(stream.host).size;
      return offset + (origin === SEEK_FROM_HERE ? stream.position : 0);
    },
  });

  FS.mkdirTree(folder);
  FS.mount({ mount: () => nodeFor(null, '/', folder) }, {}, folder);
}

module.exports = { mountHostFolder };
