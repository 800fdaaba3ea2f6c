// Runs Azurite on free loopback ports for as long as standard input stays open, then saves and exits. So Azurite ends
// with the process that started it, however that one ends, and loses nothing.
// Usage: node azurite-launcher.js FOLDER, beside the node_modules of the Azurite version that AzuriteInstallation pins.
// With --serve after FOLDER it does not detach itself, and any further arguments name more accounts with the same key.
"use strict";
const { spawn } = require("child_process");
const { randomBytes } = require("crypto");
const fs = require("fs");
const path = require("path");

const host = "127.0.0.1";
const account = "ipdsp";
const folder = process.argv[2];
const inFolder = (name) => path.join(folder, name);
const azurite = (name) => require(`azurite/dist/src/${name}`).default;

// Azurite's own command persists all three services or none. Only blobs are kept here: the engine's queues and tables
// would be saved at different instants and disagree after a crash, and the pipeline rebuilds them from the blobs.
function createServers() {
  const [port, keepAliveSeconds, skipApiVersionCheck, pathStyleUrls] = [0, 3600, true, true];
  const quiet = [false, undefined, false, undefined];
  const access = [false, skipApiVersionCheck, "", "", "", undefined, pathStyleUrls];
  const extents = [{ locationId: "Default", locationPath: inFolder("blobs"), maxConcurrency: 4 }];
  const create = (service, ...settings) => {
    const prefix = `${service.toLowerCase()}/${service}`;
    const [Server, Configuration] = [azurite(`${prefix}Server`), azurite(`${prefix}Configuration`)];
    return new Server(new Configuration(host, port, keepAliveSeconds, ...settings));
  };
  return {
    Blob: create("Blob", inFolder("blobs.json"), inFolder("extents.json"), extents, ...quiet, ...access, false),
    Queue: create("Queue", inFolder("queues"), inFolder("messages"), [], ...quiet, ...access, true),
    Table: create("Table", inFolder("tables"), false, false, undefined, undefined, ...access, true),
  };
}

// Once a minute Azurite forgets the bodies of deleted messages, and its database takes quadratic time over that: a minute's
// stall after 2,000 runs. The bodies are only in memory, so a map can list them. The newest may not have their message yet.
function listMessageBodiesInAMap(queueServer) {
  const written = new Map();
  const settled = () => [...written].filter(([, at]) => at < Date.now() - 10_000).map(([id]) => ({ id }));
  Object.assign(queueServer.extentMetadataStore, {
    updateExtent: async (extent) => void written.set(extent.id, Date.now()),
    deleteExtent: async (id) => void written.delete(id),
    listExtents: async () => [settled(), undefined],
  });
}

// Azurite finds a blob by going through all those of its account, and sorts its indexes anew whenever one is deleted. So a
// request would take time in proportion to the runs that are stored. A map of the names takes the place of those indexes.
function findBlobsInAMap({ metadataStore }) {
  const blobs = metadataStore.db.getCollection(metadataStore.BLOBS_COLLECTION);
  const ids = new Map();
  const named = (name) => (ids.get(name) ?? []).map((id) => blobs.get(id)).filter(Boolean);
  const note = (blob) => ids.set(blob.name, [...named(blob.name), blob].map((each) => each.$loki));
  const find = (query) => typeof query?.name === "string"
    ? named(query.name).filter((blob) => Object.entries(query).every(([key, value]) => blob[key] === value))
    : blobs.find(query);
  const add = blobs.add.bind(blobs);
  blobs.data.forEach(note);
  Object.assign(blobs, {
    binaryIndices: {},
    add: (blob) => {
      note(add(blob));
      return blob;
    },
    findOne: (query) => find(query)[0] ?? null,
    count: (query) => find(query).length,
    findAndRemove: (query) => find(query).forEach((blob) => blobs.remove(blob)),
  });
}

// Only Azurite's own command starts its telemetry, but to load the library for it takes a third of the start.
function leaveOutTelemetry() {
  const filename = require.resolve("applicationinsights", { paths: [path.dirname(require.resolve("azurite/package.json"))] });
  require.cache[filename] = { id: filename, filename, loaded: true, exports: {} };
}

// Azurite saves its indexes every 5 s, and on a full disk goes on in silence without. So a file holds the room that they need.
// When a write finds the disk full, that file gives way to them, and Azurite ends with every blob that it has accepted.
function endWholeOnAFullDisk({ extentStore, extentMetadataStore, metadataStore }) {
  const [leastRoom, roomPerBlob] = [64 * 1024, 4 * 1024];
  const indexes = [extentMetadataStore.db, metadataStore.db];
  const reserve = inFolder("reserve");
  const release = () => fs.rmSync(reserve, { force: true });
  const save = (file, text) => {
    fs.writeFileSync(`${file}~`, text, { flush: true });
    fs.renameSync(`${file}~`, file);
  };
  const endIfFull = (error) => {
    if (error.code === "ENOSPC" || error.code === "EDQUOT") {
      fs.writeSync(process.stderr.fd, `${error.code}\n`);
      const texts = indexes.map((index) => index.serialize());
      release();
      indexes.forEach((index, at) => save(index.filename, texts[at]));
      process.exit(1);
    }
  };

  let [held, needed] = [0, 0];
  const measure = () => (needed = indexes.reduce((sum, index) => sum + fs.statSync(index.filename).size, leastRoom));
  release();
  measure();
  process.on("exit", release);
  for (const index of indexes) {
    index.persistenceAdapter.saveDatabase = (file, text, done) => {
      try {
        save(file, text);
      } catch (error) {
        endIfFull(error);
        return done(error);
      }
      if (index === metadataStore.db) measure();
      done();
    };
  }

  const append = extentStore.appendExtent.bind(extentStore);
  extentStore.appendExtent = async (...blob) => {
    try {
      if ((needed += roomPerBlob) > held) {
        // Random bytes take their room on a disk that compresses, too.
        fs.appendFileSync(reserve, randomBytes(needed - held));
        held = needed;
      }
      return await append(...blob);
    } catch (error) {
      endIfFull(error);
      throw error;
    }
  };
}

async function serve() {
  const key = randomBytes(32).toString("base64");
  process.env.AZURITE_ACCOUNTS = [account, ...process.argv.slice(4)].map((name) => `${name}:${key}`).join(";");
  process.stdout.on("error", () => {});
  process.stderr.on("error", () => {});

  leaveOutTelemetry();
  const servers = createServers();
  listMessageBodiesInAMap(servers.Queue);
  await Promise.all(Object.values(servers).map((server) => server.start()));
  findBlobsInAMap(servers.Blob);
  endWholeOnAFullDisk(servers.Blob);

  let closing;
  const close = () => (closing ??= servers.Blob.close().then(() => process.exit(0)));
  process.stdin.on("close", close).resume();
  process.on("SIGTERM", close).on("SIGINT", close);

  const endpoints = Object.entries(servers)
    .map(([name, server]) => `${name}Endpoint=${server.getHttpServerAddress()}/${account}`);
  console.log(`DefaultEndpointsProtocol=http;AccountName=${account};AccountKey=${key};${endpoints.join(";")}`);
}

if (process.argv[3] === "--serve") {
  serve().catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
} else {
  // In a session of its own, Azurite is spared the Ctrl+C that a terminal sends to every process of the command.
  const apart = { detached: true, stdio: "inherit", windowsHide: true };
  const server = spawn(process.execPath, [__filename, folder, "--serve"], apart);
  console.log(server.pid);
  server.unref();
}
