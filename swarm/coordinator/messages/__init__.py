"""The bodies of the messages that a backlog run reads. They are stored and shown, so names and fields never change."""
