"""An agent's reading of a backlog that the parser can only guess at.

The agent answers in line numbers (`model`), so every word of a task is the author's. `checking` finds its errors.
`kept` stores it with the text that was read, and follows that text's lines through later edits. `drafts` makes tasks.
"""
