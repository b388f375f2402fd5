"""The columnlib command, made to use two workers; prints how many tasks they were handed."""

import sys

from columnlib.cli.commands import app
from columnlib.cli.shell import run
from columnlib.forms import batch
from columnlib.forms.workers import Workers

if __name__ == "__main__":
    collect, handed, alive = Workers.collect, [], []

    def counted(pool, timeout):
        alive.append(sum(process.is_alive() for process, _ in pool._workers))
        if not alive[-1]:
            sys.exit("no worker is alive")
        handed.extend(results := collect(pool, timeout))
        return results

    # Left alone, the parent would finish a short table before they had started.
    Workers.collect, Workers.take_back = counted, lambda _: None
    batch._Run._workers_worth_starting = lambda _: 3
    status = run(app)
    print(f"handed {len(handed)}, alive {min(alive)}")
    sys.exit(status)
