"""What a cell showed, and what counts as the same. docs/preserved.md lists each allowance."""

import re
from dataclasses import dataclass, field

from .remote.kernel_probe import FRAME_TYPE

SPARKMAGIC_NOTICES = re.compile(
    r"^(Starting Spark application|SparkSession available as 'spark'\."
    r"|Successfully passed '.*' as '.*' to Spark kernel|No logs yet\.)$\n?",
    re.MULTILINE,
)
SPARKMAGIC_DISPLAYS = ("FloatProgress(", "<IPython.core.display.HTML object>")
SPARK_TABLE_ROW = re.compile(r"^\|(.*)\|$", re.MULTILINE)


@dataclass
class CellOutput:
    """Standard error is left out: it holds warnings and Spark's log."""

    text: str = ""
    frames: list = field(default_factory=list)
    frame_texts: list = field(default_factory=list)
    images: int = 0
    error: str | None = None
    # As a notebook would save them.
    saved: list = field(default_factory=list)

    def add(self, kind, content):
        if kind in ("stream", "error", "display_data", "execute_result"):
            self.saved.append({"output_type": kind, **content})
        if kind == "stream" and content["name"] == "stdout":
            self.text += content["text"]
        elif kind == "error":
            self.error = f"{content['ename']}: {content['evalue']}"
        elif kind in ("display_data", "execute_result"):
            self._add_display(content["data"])

    def _add_display(self, data):
        if "image/png" in data:
            self.images += 1
        elif not data["text/plain"].startswith(SPARKMAGIC_DISPLAYS):
            self.text += data["text/plain"] + "\n"
            if FRAME_TYPE in data:
                self.frames.append(data[FRAME_TYPE])
                self.frame_texts.append(data["text/plain"])


def result(output, *, with_frames):
    """A Spark cell could only print a frame, so there its text is all that can be compared."""
    text = output.text
    for frame_text in output.frame_texts if with_frames else []:
        text = text.replace(frame_text, "<frame>", 1)
    return {
        "text": SPARKMAGIC_NOTICES.sub("", text).rstrip(),
        "frames": output.frames if with_frames else [],
        "images": output.images,
        "error": output.error,
    }


def shown_table(output):
    """The table under a `%%sql` cell as text, from pandas or from `show()`. No rows, no table."""
    if output.frames:
        rows = [row for frame in output.frames for row in [frame["columns"], *frame["text"]]]
    else:
        rows = [
            [value.strip() for value in row.split("|")]
            for row in SPARK_TABLE_ROW.findall(output.text)
        ]
    return {"table": rows if len(rows) > 1 else [], "error": output.error}


def comparable(old_cells, old_outputs, new_outputs):
    """The two runs as dicts that are equal if the results are. A missing cell showed nothing."""
    old_results, new_results = {}, {}
    for cell_id in {**old_outputs, **new_outputs}:
        old, new = (run.get(cell_id, CellOutput()) for run in (old_outputs, new_outputs))
        if is_sql(old_cells.get(cell_id, "")):
            old_results[cell_id], new_results[cell_id] = shown_table(old), shown_table(new)
        else:
            old_results[cell_id] = result(old, with_frames=True)
            new_results[cell_id] = result(new, with_frames=bool(old.frames))
    return old_results, new_results


def is_sql(source):
    return bool(re.match(r"%%sql\b|%%spark .*-c sql\b", source))
