import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

interface Process {
  readonly pid: number;
  readonly parent: number;
  readonly session: number;
  /** Tells the process from a later one with the same id. */
  readonly identity: string;
  readonly residentKib: () => number;
}

/** Empty if the file is not there, as when its process has just ended. */
export function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

function fromProc(pid: string): Process[] {
  const stat = readIfThere(`/proc/${pid}/stat`);
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (stat === '' || fields[0] === 'Z') return [];
  const residentKib = (): number => Number(/^VmRSS:\s*(\d+)/m.exec(readIfThere(`/proc/${pid}/status`))?.[1] ?? 0);
  return [{ pid: +pid, parent: +fields[1], session: +fields[3], identity: `${pid} ${fields[19]}`, residentKib }];
}

/** ps has no portable column for the session, so the process group stands in. */
function fromPs(): Process[] {
  const columns = ['pid', 'ppid', 'pgid', 'rss', 'lstart'].flatMap((name) => ['-o', `${name}=`]);
  const lines = execFileSync('ps', ['-A', ...columns], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return lines.map((line) => {
    const [pid, parent, group, resident, ...start] = line.trim().split(/\s+/);
    return { pid: +pid, parent: +parent, session: +group, identity: `${pid} ${start}`, residentKib: () => +resident };
  });
}

export function livingProcesses(): Process[] {
  if (!existsSync('/proc/self/stat')) return fromPs();
  return readdirSync('/proc')
    .filter((entry) => /^\d+$/.test(entry))
    .flatMap(fromProc);
}

/** A session's processes and their descendants. One that was seen once stays a member, whatever session it joins. */
export class ProcessTree {
  private readonly known = new Set<string>();

  constructor(private readonly session: number) {}

  members(): Process[] {
    const all = livingProcesses();
    const members = new Set(
      all.filter(({ session, identity }) => session === this.session || this.known.has(identity)),
    );
    for (const { pid, identity } of members) {
      this.known.add(identity);
      for (const other of all) if (other.parent === pid) members.add(other);
    }
    return [...members];
  }

  kill(): void {
    for (const { pid } of this.members()) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It has ended already.
      }
    }
  }
}
