"""All formats. A source is read by the first that recognizes it, so the particular come before the general."""

from swarm.backlog.formats import (
    backlog_md,
    beads,
    bmad,
    csv_file,
    cursor,
    gsd,
    kiro,
    markdown,
    openspec,
    org,
    ralph,
    ralphy,
    record_list,
    spec_kit,
    taskmaster,
    todo_txt,
    workbook,
)

_IN_ORDER = (
    workbook.FORMAT,
    gsd.FORMAT,
    cursor.FORMAT,
    backlog_md.FORMAT,
    bmad.FORMAT,
    beads.FORMAT,
    ralph.FORMAT,
    taskmaster.FORMAT,
    ralphy.FORMAT,
    record_list.JSON,
    record_list.YAML,
    org.FORMAT,
    csv_file.FORMAT,
    todo_txt.FORMAT,
    spec_kit.FORMAT,
    kiro.FORMAT,
    openspec.FORMAT,
    markdown.FORMAT,
)
FORMATS = {format.name: format for format in _IN_ORDER}
