"""Private. Talks to the server that hosts a repository: GitHub, GitLab, or Gitea and its fork Forgejo.

`model` has the one interface, which `github`, `gitlab` and `gitea` implement. `locate` works out which of them a git
remote or a backlog's name means. Nothing here knows of runs or scopes, and nothing here can merge a request.
"""
