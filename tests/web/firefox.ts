// Starts Firefox and sends it commands. Playwright can drive only its own patched build of Firefox,
// so this file uses Marionette, the remote-control protocol that every Firefox has.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Sends a Marionette command, and returns the value in its reply. */
export type Send = (command: string, parameters: object) => Promise<unknown>;

type Reply = [type: 1, id: number, error: { message: string } | null, result: { value?: unknown }];

const TIMEOUT_SECONDS = 180;

const PREFERENCES = {
  // Firefox chooses a free port on localhost, and writes its number to a file in the profile.
  "marionette.port": 0,
  // Without name lookups or a proxy, Firefox's background services cannot reach any other host.
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.connectivity-service.enabled": false,
  "network.captive-portal-service.enabled": false,
};

/** Yields each message from Firefox. Its form is the length in bytes, a colon, and then JSON. */
async function* messagesFrom(socket: Socket): AsyncGenerator<unknown, never> {
  let pending = Buffer.alloc(0);
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    pending = Buffer.concat([pending, chunk]);
    for (let start; (start = pending.indexOf(":") + 1) > 0;) {
      const end = start + Number(pending.toString("utf8", 0, start - 1));
      if (pending.length < end) break;
      yield JSON.parse(pending.toString("utf8", start, end));
      pending = pending.subarray(end);
    }
  }
  throw new Error("Firefox closed the connection.");
}

async function openSession(socket: Socket): Promise<Send> {
  const messages = messagesFrom(socket);
  await messages.next(); // Firefox's greeting
  let id = 0;
  const send: Send = async (command, parameters) => {
    const json = JSON.stringify([0, ++id, command, parameters]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , error, result] = (await messages.next()).value as Reply;
    if (error) throw new Error(`${command} failed: ${error.message}`);
    return result.value;
  };
  await send("WebDriver:NewSession", {});
  return send;
}

const isRunning = (child: ChildProcess) => child.exitCode === null && child.signalCode === null;

async function marionettePort(firefox: ChildProcess, profile: string): Promise<number> {
  const file = join(profile, "MarionetteActivePort");
  for (; isRunning(firefox); await sleep(100)) {
    const port = existsSync(file) ? Number(readFileSync(file, "utf8")) : 0;
    if (port > 0) return port;
  }
  throw new Error("Firefox exited before it accepted commands.");
}

/** Runs `use` with a headless Firefox, and then removes Firefox's processes and its profile. */
export async function withFirefox(use: (send: Send) => Promise<void>): Promise<void> {
  const profile = mkdtempSync(join(tmpdir(), "rt-firefox-"));
  const lines = Object.entries(PREFERENCES).map(([key, v]) => `user_pref("${key}", ${v});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  // `detached` gives Firefox a process group of its own, so that one signal ends all its processes.
  const firefox = spawn(
    process.env.FIREFOX ?? "firefox-esr",
    ["--headless", "--marionette", "--no-remote", "--profile", profile],
    {
      detached: true,
      stdio: "ignore",
      env: { PATH: process.env.PATH, HOME: profile, MOZ_CRASHREPORTER_DISABLE: "1" },
    },
  );
  // Ending Firefox also makes the command that is waiting for it fail, so the test cannot hang.
  const kill = () => {
    if (firefox.pid && isRunning(firefox)) process.kill(-firefox.pid, "SIGKILL");
  };
  const timeout = AbortSignal.timeout(1000 * TIMEOUT_SECONDS);
  timeout.onabort = kill;
  process.on("SIGINT", kill).on("SIGTERM", kill).on("exit", kill);
  try {
    await once(firefox, "spawn");
    await use(await openSession(connect(await marionettePort(firefox, profile), "127.0.0.1")));
  } catch (cause) {
    throw timeout.aborted ? new Error(`Firefox took over ${TIMEOUT_SECONDS} seconds.`) : cause;
  } finally {
    kill();
    if (isRunning(firefox)) await once(firefox, "exit");
    rmSync(profile, { recursive: true, maxRetries: 5 });
  }
}
